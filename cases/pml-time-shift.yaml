# A hard test of the PML's stability. The top and bottom are periodic, so sound that runs across the stream never
# leaves them, and the PML is deep and strong. Add timeShift: false to see that sound grow in the PML.
mesh:
  shape: rectangle
  x: [-1.5, 1.5]
  y: [-1.5, 1.5]
  divisions: [12, 12]
  boundaries: { top: periodic, bottom: periodic }
flow: { mach: 0.8 }
initial:
  pulses: [{ amplitude: 0.001, radius: 0.5 }]
farfield:
  type: pml
  pml: { cells: 40, strength: 1.5 }
time: { end: 150 }
