# The RAE 2822 in inviscid transonic flow, with a strong shock near the trailing edge.
# The coordinates (Cook, McDonald and Firmin, AGARD AR-138) are not shipped: put them beside this file, or give
# --airfoil FILE. docs/validation-data.md says where to get them.
airfoil: rae2822.dat
flow: { mach: 0.75, alpha: 3 }
