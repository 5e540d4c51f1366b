# A flap of a quarter of the chord oscillates on a thin section at low speed, near the limit of Theodorsen's (1935) theory.
airfoil: naca0003
mesh: { cells: 6000 }
flow: { mach: 0.1 }
flap: { hinge: 0.75 }
motion:
  reducedFrequency: 0.2
  flap: { amplitude: 1 }
