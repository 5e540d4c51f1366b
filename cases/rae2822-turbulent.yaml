# The RAE 2822 on the hybrid mesh of SU2's test cases, which is not shipped: put it beside this file, or give
# --mesh FILE. docs/validation-data.md says where to get it. SU2 has no vortex correction, so it is off here too.
mesh: { file: mesh_RAE2822_turb.su2 }
flow: { mach: 0.729, alpha: 2.31, reynolds: 6.5e6, turbulence: sa }
farfield: { vortex: false }
