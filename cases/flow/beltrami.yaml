# The decaying Beltrami flow of Ethier and Steinman (1994), an exact solution in 3D (Sudhakar 2015, section 3.6.4).
# It is imposed on the box and on a turned cube inside it, which a body-fitted patch of fluid surrounds.
# The body force is zero unless `decay` is changed; with 0 it holds the flow steady.
title: An exact 3D flow, through a patch
group: flow
parameters: { cells: 12, layers: 2, a: pi / 4, d: pi / 2, nu: 1, decay: nu * d^2 }
time: { end: 0.02, step: 0.01 }

fluid:
  density: 1
  viscosity: nu
  grid: { box: [[-1, -1, -1], [1, 1, 1]], cells: [cells, cells, cells] }
  exact:
    velocity: &velocity
      - -a * (exp(a * x) * sin(a * y + d * z) + exp(a * z) * cos(a * x + d * y)) * exp(-decay * t)
      - -a * (exp(a * y) * sin(a * z + d * x) + exp(a * x) * cos(a * y + d * z)) * exp(-decay * t)
      - -a * (exp(a * z) * sin(a * x + d * y) + exp(a * y) * cos(a * z + d * x)) * exp(-decay * t)
  bodyForce:
    - -a * (exp(a * x) * sin(a * y + d * z) + exp(a * z) * cos(a * x + d * y)) * (nu * d^2 - decay) * exp(-decay * t)
    - -a * (exp(a * y) * sin(a * z + d * x) + exp(a * x) * cos(a * y + d * z)) * (nu * d^2 - decay) * exp(-decay * t)
    - -a * (exp(a * z) * sin(a * x + d * y) + exp(a * y) * cos(a * z + d * x)) * (nu * d^2 - decay) * exp(-decay * t)
  initial: { velocity: *velocity }
  boundaries:
    xmin: &side { velocity: *velocity }
    xmax: *side
    ymin: *side
    ymax: *side
    zmin: *side
    zmax: *side

obstacles:
  - name: cube
    shape: { polygon: [[0.32, 0.13], [-0.13, 0.32], [-0.32, -0.13], [0.13, -0.32]] }
    extrude: [-0.22, 0.27]
    velocity: *velocity
    patch: { thickness: 0.25, layers: layers, size: 0.25 / layers, growth: 1 }

expect:
  - &order
    name: order with Q1
    of: error.velocity
    like: { set: { cells: 6, layers: 1 }, coarser: 2 }
    order: 2
    within: 0.15
    source: The order of interpolation
  - { <<: *order, set: { obstacles.0.patch: null }, like: { set: { obstacles.0.patch: null, cells: 6 }, coarser: 2 } }
  - <<: *order
    name: order with Q2
    long: true
    set: { time: null, decay: 0, fluid.order: 2, cells: 6, obstacles.0.patch.size: 0.26 }
    like: { set: { time: null, decay: 0, fluid.order: 2, cells: 3, layers: 1, obstacles.0.patch.size: 0.52 }, coarser: 2 }
    order: 3
