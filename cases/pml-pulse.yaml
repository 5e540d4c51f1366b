# A pulse of sound leaves a box through a PML, as in Craig (2011). The unit of speed there is sqrt(3)
# times that of sound, so the relaxation time of 1.1e-4 is 6.35e-5 here, and the time of 20 is 2.88 at this speed.
mesh: { shape: rectangle, x: [-5, 5], y: [-5, 5], divisions: [100, 100] }
flow: { mach: 0.25 }
scheme: { model: d2q9, relaxationTime: 6.35e-5 }
initial:
  pulses: [{ amplitude: 0.01, radius: 0.8 }]
farfield:
  type: pml
  pml: { cells: 10 }
time: { end: 2.88, step: 0.009 }
output:
  probes: [{ name: downstream, at: [4.5, 0] }]
  rings: [{ name: ring, radius: 4 }]
  statisticsFrom: 0
