# A cylinder of radius 1 mm nears a wall through glycerine at a steady speed, from a gap of one cell to a tenth of one.
# In Stokes flow the force on it is 4π μ V / (ξ − tanh ξ), with cosh ξ = 1 + gap / radius. The case holds the right half.
title: A cylinder squeezes the film between it and a wall
group: flow
parameters:
  a: 1e-3
  h: a / 15
  V: 1e-4
  mu: 1.41
time: { end: 0.9 * h / V, step: 0.1 * h / V }

fluid:
  density: 1260
  viscosity: mu
  grid: { box: [[0, 0], [20 * a, 20 * a]], size: 4 * a, refine: [{ box: [[0, 0], [1.1 * a, 1.1 * a]], size: h }] }
  boundaries: { xmin: slip, xmax: outflow, ymin: wall, ymax: outflow }

obstacles:
  - name: cylinder
    shape: { circle: { center: [0, a + h], radius: a } }
    displacement: [0, -V * t]

expect:
  - &force
    name: force, down to a fifth of a cell
    of: 2 * cylinder.fy * (log((a + h - V * t + sqrt((a + h - V * t)^2 - a^2)) / a) - sqrt(1 - (a / (a + h - V * t))^2)) / (4 * pi * mu * V)
    over: every-step
    during: [0.15 * h / V, 0.85 * h / V]
    value: 1
    tolerance: 0.04
    source: Jeffrey and Onishi (1981)
  - { <<: *force, name: the same with Q2, set: { fluid.order: 2 } }
