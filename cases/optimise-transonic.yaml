# For kinefoil optimise: the NACA 0012 loses its shocks, at its own lift and nowhere thinner.
airfoil: naca0012
flow: { mach: 0.8, alpha: 1.25 }
design: { minimise: cd, cl: keep, thickness: keep }
