# The bow shock ahead of a cylinder of unit diameter at Mach 3. Only the front half is meshed.
# Rayleigh's pitot formula gives the pressure at the nose.
mesh: { shape: cylinder, cells: 5000 }
flow: { mach: 3 }
