# The laminar supersonic airfoil of Parmigiani, Coreixas, Beny and Latt, with their exponential equilibrium and their
# Knudsen sensor. Behind the bow shock, Rayleigh's pitot formula gives a Cp of 1.532 at the nose.
# This mesh is too coarse for the friction: the drag is about a fifth too high, and its error band warns of that.
airfoil: naca0012
mesh: { cells: 8000, radius: 10 }
flow: { mach: 1.5, reynolds: 10000, prandtl: 1 }
scheme: { model: exponential21, knudsenSensor: true }
