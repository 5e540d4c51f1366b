# Light dynamic stall of a NACA 0012: frame 9302 of McAlister et al. (1982). A vortex leaves the nose at the top of the stroke.
# A stalled flow never quite repeats itself, so the length of the run is given.
airfoil: naca0012
mesh: { cells: 12000 }
flow: { mach: 0.302, alpha: 9.82, reynolds: 3.66e6, turbulence: sa }
motion:
  reducedFrequency: 0.096
  pitch: { amplitude: 9.88, axis: 0.25 }
time: { stepsPerCycle: 256, cycles: 2 }
