# A racing car's inverted wing of two elements, over a moving ground. Downforce is negative lift.
bodies:
  - { name: main, airfoil: naca4412, chord: 0.7, angle: -1, invert: true }
  - { name: flap, airfoil: naca4412, chord: 0.35, nose: [0.67, 0.05], angle: -18, invert: true }
ground: { gap: 0.15 }
flow: { mach: 0.15, reynolds: 1.5e+6, turbulence: sa }
