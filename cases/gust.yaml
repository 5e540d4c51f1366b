# A NACA 0012 at Mach 0.5 flies through an upward gust that is five chords long and adds two degrees at its peak.
airfoil: naca0012
mesh: { cells: 6000 }
flow: { mach: 0.5, alpha: 1 }
motion:
  gust: { shape: one-minus-cosine, amplitude: 0.035, length: 5 }
