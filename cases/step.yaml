# The Mach 3 wind tunnel with a step, of Woodward and Colella (1984), as recalled. Their end time of 4 is in units
# of the speed of sound, and ours in those of the stream.
mesh: { shape: step, cells: 6300 }
flow: { mach: 3 }
time: { end: 12, order: 2 }
