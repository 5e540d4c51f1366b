# A plain flap and its hinge moment. Try --vary flap.angle=-10:10:5 in a sweep.
airfoil: naca0012
flap: { hinge: 0.75, angle: 10 }
flow: { mach: 0.2, alpha: 2 }
