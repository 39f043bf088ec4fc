# A ball in a stream, with 55,000 unknowns.
time: { end: 0.05, step: 0.05 }
fluid:
  density: 1
  viscosity: 0.02
  grid: { box: [[0, 0, 0], [1, 1, 1]], cells: [23, 23, 23] }
  initial: { velocity: [1, 0, 0] }
  boundaries: { xmin: { velocity: [1, 0, 0] }, xmax: outflow, ymin: slip, ymax: slip, zmin: slip, zmax: slip }
obstacles:
  - { name: ball, shape: { sphere: { center: [0.4, 0.45, 0.5], radius: 0.15 } } }
