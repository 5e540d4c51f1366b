# The stream carries a weak vortex into a PML, as in Craig (2011); pml-pulse.yaml explains the units.
mesh: { shape: rectangle, x: [-5, 5], y: [-5, 5], divisions: [100, 100] }
flow: { mach: 0.25 }
scheme: { model: d2q9, relaxationTime: 6.35e-5 }
initial:
  vortices: [{ strength: -0.00125, radius: 1.189 }]
farfield:
  type: pml
  pml: { cells: 10 }
time: { end: 7.92, step: 0.009 }
output:
  probes: [{ name: downstream, at: [4.5, 0] }]
