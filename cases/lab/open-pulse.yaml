# A pulse on D2Q9, and its reflection from the open edges.
version: 1
lab: open-pulse
mach: 0.2
filter: 0.1
