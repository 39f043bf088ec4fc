# Steady flow past a star at Re = 20, on its mean diameter (Sudhakar 2015, section 3.6.5). The thesis' figure of the star
# and its box is lost, so ours stand in, and its drag coefficient of 1.8749 is not a reference for them.
title: Flow past a star
group: flow
parameters: { h: 0.05, outer: 0.65, inner: 1 - outer }

fluid:
  density: 1
  viscosity: 0.05
  grid:
    box: [[-8, -10], [16, 10]]
    size: 40 * h
    refine: [{ box: [[-0.7, -0.7], [0.7, 0.7]], size: h }]
  boundaries: { xmin: { velocity: [1, 0] }, xmax: outflow, ymin: slip, ymax: slip }

obstacles:
  - name: star
    shape:
      polygon:
        - [outer * cos(0 * pi / 5), outer * sin(0 * pi / 5)]
        - [inner * cos(1 * pi / 5), inner * sin(1 * pi / 5)]
        - [outer * cos(2 * pi / 5), outer * sin(2 * pi / 5)]
        - [inner * cos(3 * pi / 5), inner * sin(3 * pi / 5)]
        - [outer * cos(4 * pi / 5), outer * sin(4 * pi / 5)]
        - [inner * cos(5 * pi / 5), inner * sin(5 * pi / 5)]
        - [outer * cos(6 * pi / 5), outer * sin(6 * pi / 5)]
        - [inner * cos(7 * pi / 5), inner * sin(7 * pi / 5)]
        - [outer * cos(8 * pi / 5), outer * sin(8 * pi / 5)]
        - [inner * cos(9 * pi / 5), inner * sin(9 * pi / 5)]

expect:
  - { name: drag against half the cells' size, of: &drag 2 * star.fx, like: { set: { h: 0.025 } }, tolerance: 0.02, source: "A convergence check: our own run on a finer grid" }
  - &same { of: *drag, set: { fluid.quadrature: tessellation }, like: { set: {} }, tolerance: 1e-10, source: "A consistency check: our own run with direct divergence" }
  - { <<: *same, set: { fluid.quadrature: moment-fitting } }
