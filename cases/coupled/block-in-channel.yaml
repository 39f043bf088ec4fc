# The 3D benchmark of Richter (2012): an elastic block on the floor of a channel, in steady flow. This is one half of
# it. The paper prints a peak inflow of 0.3, but its results belong to 0.2, as the solids4foam project found.
# `h` is the size of the solid's elements, and scales the grid. The stress is singular at the block's edges, so most of
# the error comes from the cells there, whose size is `edge`.
title: An elastic block in a channel (Richter)
group: coupled
long: true
parameters: { U: 0.2, h: 0.0125, edge: h / 4 }

fluid:
  density: 1000
  viscosity: 1
  grid:
    box: [[0, 0, 0], [1.5, 0.4, 0.4]]
    size: 12 * h
    refine:
      - { box: [[0, 0, 0], [0.7, 0.4, 0.4]], size: [3 * h, 1.6 * h, 1.6 * h] }
      - { box: [[0.4, 0.2, 0.2], [0.4, 0.2, 0.2]], size: edge }
      - { box: [[0.5, 0.2, 0.2], [0.5, 0.2, 0.2]], size: edge }
  boundaries:
    xmin: { velocity: [U * y * (0.4 - y) * (0.16 - z^2) / 0.0064, 0, 0] }
    xmax: outflow
    ymin: wall
    ymax: wall
    zmin: slip
    zmax: wall

solids:
  - name: block
    shape: { box: [[0.4, 0, 0], [0.5, 0.2, 0.2]] }
    mesh: { size: h, cells: quadrilaterals }
    material: { model: st-venant-kirchhoff, E: 1.4e6, nu: 0.4 }
    supports:
      - { at: { box: [[0.4, 0, 0], [0.5, 0, 0.2]] }, displacement: [0, 0, 0] }
      - { at: { box: [[0.4, 0, 0], [0.5, 0.2, 0]] }, displacement: [null, null, 0] }

probes:
  - { name: point, solid: block, at: [0.45, 0.15, 0.15] }

expect:
  - &drag { name: drag, of: block.fx, value: 1.33, tolerance: 0.02, source: &reference Richter (2012) }
  - &deflection { of: point.dx, value: 5.95e-5, tolerance: 0.02, source: *reference }
  # The coarse variant has cells four times as large. The edges make the error one of first order: four times the limits.
  - { <<: *drag, long: false, set: { h: 0.05 }, tolerance: 0.08 }
  - { <<: *deflection, long: false, set: { h: 0.05 }, tolerance: 0.08 }
