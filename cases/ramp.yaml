# A NACA 0012 at Mach 0.5 is pitched up at a constant rate, held, and brought back as it climbs.
airfoil: naca0012
mesh: { cells: 6000 }
flow: { mach: 0.5 }
motion: { table: ramp.csv }
