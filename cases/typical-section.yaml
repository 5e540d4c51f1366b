# A thin section on springs is let go from a tenth of a degree. By linear theory it flutters from U / (b wa) = 2.186,
# which is a speed index of 0.4888, so at this speed its response decays.
airfoil: naca0003
mesh: { cells: 4000 }
flow: { mach: 0.2 }
structure: { a: -0.2, xAlpha: 0.1, rAlphaSquared: 0.24, massRatio: 20, frequencyRatio: 0.4, speedIndex: 0.45 }
