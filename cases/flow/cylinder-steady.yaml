# Benchmark 2D-1 of Schäfer and Turek (1996): steady flow round a cylinder in a channel at Re = 20.
title: Steady flow round a cylinder (Schäfer–Turek 2D-1)
group: flow
parameters: { H: 0.41, D: 0.1, peak: 0.3, mean: 2 * peak / 3 }

fluid:
  density: 1
  viscosity: 0.001
  order: 2
  grid:
    box: [[0, 0], [2.2, H]]
    size: 0.08
    refine:
      - { box: [[0, 0], [0.8, H]], size: 0.035 }
      - { box: [[0.14, 0.14], [0.26, 0.26]], size: 0.004 }
  boundaries:
    xmin: { velocity: ["4 * peak * y * (H - y) / H^2", 0] }
    xmax: outflow
    ymin: wall
    ymax: wall

obstacles:
  - { name: cylinder, shape: { circle: { center: [0.2, 0.2], radius: D / 2 } } }

probes:
  - { name: front, at: [0.15, 0.2] }
  - { name: back, at: [0.25, 0.2] }

expect:
  - name: drag coefficient
    of: 2 * cylinder.fx / (mean^2 * D)
    value: 5.57953523384
    tolerance: 0.0005
    source: &reference Schäfer and Turek (1996), case 2D-1; converged values of the FeatFlow benchmark
  - { name: lift coefficient, of: 2 * cylinder.fy / (mean^2 * D), value: 0.010618948146, tolerance: 0.01, source: *reference }
  - { name: pressure difference, of: front.p - back.p, value: 0.11752016697, tolerance: 0.002, source: *reference }
