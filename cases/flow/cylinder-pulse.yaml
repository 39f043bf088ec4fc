# Benchmark 2D-3 of Schäfer and Turek (1996): the flow rises from rest to Re = 100, sheds vortices, and stops again.
# The lift comes from an instability that grows for two seconds, so it needs the trapezoidal rule's small phase error.
title: A pulse of flow round a cylinder (Schäfer–Turek 2D-3)
group: flow
long: true
parameters: { H: 0.41, D: 0.1, peak: 1.5, mean: 2 * peak / 3 }
time: { end: 8, step: 0.005 }

fluid:
  density: 1
  viscosity: 0.001
  order: 2
  theta: 0.5
  grid:
    box: [[0, 0], [2.2, H]]
    size: 0.08
    refine:
      - { box: [[0, 0], [0.8, H]], size: 0.03 }
      - { box: [[0.14, 0.14], [0.26, 0.26]], size: 0.0065 }
  boundaries:
    xmin: { velocity: ["4 * peak * sin(pi * t / 8) * y * (H - y) / H^2", 0] }
    xmax: outflow
    ymin: wall
    ymax: wall

obstacles:
  - { name: cylinder, shape: { circle: { center: [0.2, 0.2], radius: D / 2 } } }

expect:
  - &drag
    name: peak drag coefficient
    of: 2 * cylinder.fx / (mean^2 * D)
    over: max
    value: 2.950921575
    tolerance: 0.005
    source: &reference John (2004), reference values for case 2D-3 of Schäfer and Turek
  - &lift { name: peak lift coefficient, of: 2 * cylinder.fy / (mean^2 * D), over: max, value: 0.47795, tolerance: 0.02, source: *reference }
  # The coarse variant has twice the step, at second order, and 1.5 times the cells' size, at third: four times the limits.
  # It ends after both peaks. Cells twice as large damp the instability, and lose a fifth of the lift.
  - <<: *drag
    long: false
    set: &coarse { time: { end: 6, step: 0.01 }, fluid.grid.size: 0.12, fluid.grid.refine.0.size: 0.045, fluid.grid.refine.1.size: 0.00975 }
    tolerance: 0.02
  - { <<: *lift, long: false, set: *coarse, tolerance: 0.08 }
