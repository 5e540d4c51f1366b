# The RAE 2822 in inviscid transonic flow, with a strong shock near the trailing edge.
# rae2822.dat is a smooth fit, within 1e-5 chords of the ordinates of Cook, McDonald and Firmin (AGARD AR-138).
airfoil: rae2822.dat
flow: { mach: 0.75, alpha: 3 }
