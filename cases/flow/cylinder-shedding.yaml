# Benchmark 2D-2 of Schäfer and Turek (1996): periodic vortex shedding at Re = 100.
# The cylinder's wall turns to and fro twice at the start, so that the shedding need not grow from nothing.
title: Vortex shedding from a cylinder (Schäfer–Turek 2D-2)
group: flow
long: true
parameters: { H: 0.41, D: 0.1, peak: 1.5, mean: 2 * peak / 3, period: 0.33 }
time: { end: 4.5, step: 0.005 }

fluid:
  density: 1
  viscosity: 0.001
  order: 2
  grid:
    box: [[0, 0], [2.2, H]]
    size: 0.08
    refine:
      - { box: [[0, 0], [0.8, H]], size: 0.03 }
      - { box: [[0.14, 0.14], [0.26, 0.26]], size: 0.0055 }
  boundaries:
    xmin: { velocity: ["4 * peak * ramp(t, 0.2) * y * (H - y) / H^2", 0] }
    xmax: outflow
    ymin: wall
    ymax: wall

obstacles:
  - name: cylinder
    shape: { circle: { center: [0.2, 0.2], radius: D / 2 } }
    velocity:
      - (t < 2 * period) * 20 * sin(2 * pi * t / period) * (0.2 - y)
      - (t < 2 * period) * 20 * sin(2 * pi * t / period) * (x - 0.2)

expect:
  - &drag
    name: peak drag coefficient
    of: 2 * cylinder.fx / (mean^2 * D)
    over: max
    during: &settled [3.4, 4.5]
    value: 3.2274
    tolerance: 0.005
    source: &reference Schäfer and Turek (1996), case 2D-2; converged values of the FeatFlow benchmark (2014)
  - &peak
    name: peak lift coefficient
    of: &lift 2 * cylinder.fy / (mean^2 * D)
    over: max
    during: *settled
    value: 0.9866
    tolerance: 0.02
    source: *reference
  - &frequency
    name: frequency, St · mean / D
    of: *lift
    over: frequency
    during: *settled
    value: 0.3018 * mean / D
    tolerance: 0.01
    source: *reference
  # The coarse variant has twice the cells' size and step. Q2 is of third order, so the forces get eight times
  # the limits. The frequency's error is the step's, of second order: four times.
  - <<: [&coarse { long: false, during: [2, 3.1] }, *drag]
    set: &twice { time: { end: 3.1, step: 0.01 }, fluid.grid.size: 0.16, fluid.grid.refine.0.size: 0.06, fluid.grid.refine.1.size: 0.011 }
    tolerance: 0.04
  - { <<: [*coarse, *peak], set: *twice, tolerance: 0.16 }
  - { <<: [*coarse, *frequency], set: *twice, tolerance: 0.04 }
