# For kinefoil optimise: the most lift over drag at a cruise and a climb, with the area and the moment held.
airfoil: naca2412
mesh: { cells: 12000 }
flow: { mach: 0.72, alpha: 1.5, reynolds: 6.5e6, turbulence: sa }
design:
  minimise: cd/cl
  area: keep
  cm: -0.1
  points:
    - { mach: 0.72, cl: 0.55, weight: 2 }
    - { mach: 0.5, cl: 0.8 }
