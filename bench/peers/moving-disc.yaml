# A disc that moves across a stream, so that every step has a new cut. It has about 6 n² unknowns.
parameters: { n: 58 }
time: { end: 0.6, step: 0.02 }
fluid:
  density: 1
  viscosity: 0.002
  grid: { box: [[0, 0], [2, 1]], cells: [2 * n, n] }
  initial: { velocity: [1, 0] }
  boundaries: { xmin: { velocity: [1, 0] }, xmax: outflow, ymin: slip, ymax: slip }
obstacles:
  - { name: disc, shape: { circle: { center: [0.6, 0.45], radius: 0.1 } }, displacement: [0, 0.1 * t^2] }
