# Two sections that plunge, the rear one a quarter of a cycle behind and pitching too.
bodies:
  - { name: front, airfoil: naca0012, motion: { plunge: { amplitude: 0.05 } } }
  - name: rear
    airfoil: naca0012
    nose: [2, 0]
    motion: { plunge: { amplitude: 0.05, phase: -90 }, pitch: { amplitude: 2, phase: 180 } }
flow: { mach: 0.3 }
motion: { reducedFrequency: 0.5 }
mesh: { cells: 12000 }
