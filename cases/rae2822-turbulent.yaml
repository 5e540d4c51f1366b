# The RAE 2822 in turbulent transonic flow, at the conditions of SU2's test case.
# To compare with SU2, give its mesh with --mesh FILE, and set farfield.vortex to false.
airfoil: rae2822.dat
flow: { mach: 0.729, alpha: 2.31, reynolds: 6.5e6, turbulence: sa }
