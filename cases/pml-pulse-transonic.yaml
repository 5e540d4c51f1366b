# A pulse of sound leaves a box at Mach 0.8, where a reflection creeps upstream at a fifth of the speed of sound.
mesh: { shape: rectangle, x: [-3, 3], y: [-3, 3], divisions: [36, 36] }
flow: { mach: 0.8 }
initial:
  pulses: [{ amplitude: 0.01, radius: 0.6 }]
farfield: { type: pml }
time: { end: 9.6, step: 0.032 }
output:
  probes: [{ name: downstream, at: [2.5, 0] }]
