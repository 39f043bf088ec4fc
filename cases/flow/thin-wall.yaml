# A slanted wall, a tenth of a cell thick, closes a channel. Nothing may leak through it, though the fluid on its two
# sides shares cells and nodes.
title: A wall thinner than a cell
group: flow
parameters: { thickness: 0.01, high: 5, low: 1 }

fluid:
  density: 1
  viscosity: 0.01
  grid: { box: [[0, 0], [2, 1]], size: 0.1 }
  boundaries: { xmin: { pressure: high }, xmax: { pressure: low }, ymin: wall, ymax: wall }

obstacles:
  - name: wall
    shape: { polygon: [[0.8, 0], [0.8 + thickness, 0], [1.23 + thickness, 1], [1.23, 1]] }

probes:
  - { name: before, at: [1.03, 0.55] }
  - { name: behind, at: [1.05, 0.55] }

expect:
  - { of: flux.xmin, value: 0, within: 1e-10, source: &reference Fluid at rest }
  - { of: flux.xmax, value: 0, within: 1e-10, source: *reference }
  - { of: abs(before.ux) + abs(before.uy) + abs(behind.ux) + abs(behind.uy), value: 0, within: 1e-10, source: *reference }
  - { of: before.p, value: high, tolerance: 1e-10, source: *reference }
  - { of: behind.p, value: low, tolerance: 1e-10, source: *reference }
  - { of: wall.fx, value: high - low, tolerance: 1e-10, source: *reference }
