# Water is pressed through a slit of width w in a wall 1 cm thick, on cells of 0.5 mm. The slit starts at the height y0,
# and rises by `slope`. Its two ends resist as a slit in a thin wall does, which is as much as a length of 8 w / 3π.
title: Flow through a slit far narrower than a cell
group: flow
parameters:
  w: 1e-5
  y0: 0.00525
  slope: 0
  dp: 0.01
  mu: 1e-3
  half: w / 2 * sqrt(1 + slope^2)
  y1: y0 + 0.01 * slope
  cubicLaw: dp * w^3 / (12 * mu * (0.01 * sqrt(1 + slope^2) + 8 * w / (3 * pi)))

fluid:
  density: 1000
  viscosity: mu
  grid: { box: [[0, 0], [0.02, 0.01]], size: 0.0005 }
  boundaries: { xmin: { pressure: dp }, xmax: { pressure: 0 }, ymin: wall, ymax: wall }

obstacles:
  - { name: low, shape: { polygon: [[0.005, -0.01], [0.015, -0.01], [0.015, y1 - half], [0.005, y0 - half]] } }
  - { name: high, shape: { polygon: [[0.005, y0 + half], [0.015, y1 + half], [0.015, 0.02], [0.005, 0.02]] } }

expect:
  - &flow
    name: flow at 0.02 cells
    of: flux.xmax
    value: cubicLaw
    tolerance: 0.03
    source: The cubic law, with the end correction of Roscoe (1949)
  - { <<: *flow, name: "at 0.001 cells, along a grid line", set: { w: 5e-7, y0: 0.005 } }
  - { <<: *flow, name: "at 0.2 cells, slanted", set: { w: 1e-4, y0: 0.003, slope: 0.37 } }
  - { <<: *flow, name: the same with Q2, set: { w: 1e-4, y0: 0.003, slope: 0.37, fluid.order: 2 } }
  - { <<: *flow, name: at 1 cell, set: { w: 5e-4 }, tolerance: 0.1 }
  - { <<: *flow, name: at 2 cells, set: { w: 1e-3 }, tolerance: 0.1 }
