# For kinefoil optimise: case 1 of the AIAA Aerodynamic Design Optimization Discussion Group.
airfoil: naca0012
flow: { mach: 0.85, alpha: 0 }
design: { minimise: cd, variables: 20, thickness: keep }
