# A section with a slotted flap. Try --vary bodies.flap.angle=10:30:5 in a sweep.
bodies:
  - { name: main, airfoil: naca4412 }
  - { name: flap, airfoil: naca4412, chord: 0.3, nose: [0.98, -0.04], angle: 20 }
flow: { mach: 0.2, alpha: 4, reynolds: 3.0e+6, turbulence: sa }
