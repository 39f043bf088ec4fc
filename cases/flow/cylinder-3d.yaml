# Benchmark 3D-1Z of Schäfer and Turek (1996): steady flow round a cylinder across a square duct at Re = 20.
# The flow is symmetric about z = H / 2, so the case holds one half, and half the force.
# `h` is the size of the cells round the cylinder. Along it they are twice that at the wall, and grow from there.
title: Steady flow round a cylinder in a duct (Schäfer–Turek 3D-1Z)
group: flow
long: true
parameters: { H: 0.41, D: 0.1, peak: 0.45, mean: 4 * peak / 9, h: 0.01 }

fluid:
  density: 1
  viscosity: 0.001
  order: 2
  grid:
    box: [[0, 0, 0], [2.5, H, H / 2]]
    size: 0.3
    refine:
      - { box: [[0.44, 0.14, 0], [0.56, 0.26, 0]], size: [h, h, 2 * h] }
  boundaries:
    xmin: { velocity: ["16 * peak * y * z * (H - y) * (H - z) / H^4", 0, 0] }
    xmax: outflow
    ymin: wall
    ymax: wall
    zmin: wall
    zmax: slip

obstacles:
  - { name: cylinder, shape: { circle: { center: [0.5, 0.2], radius: D / 2 } }, extrude: [0, H] }

expect:
  - &drag
    name: drag coefficient
    of: 4 * cylinder.fx / (mean^2 * D * H)
    value: 6.18533
    tolerance: 0.003
    source: Schäfer and Turek (1996), case 3D-1Z; converged value of Braack and Richter (2006)
  # The coarse variant has cells 2.5 times as large at the cylinder. Q2 is of third order, so that is 15 times the limit.
  - { <<: *drag, long: false, set: { h: 0.025 }, tolerance: 0.045 }
