# Drag to half a count: the mesh is refined where the adjoint says that the error arises.
airfoil: naca0012
flow: { mach: 0.8, alpha: 1.25 }
solver: { accuracy: { cd: 5.0e-5 } }
