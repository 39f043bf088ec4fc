# A spinning block falls through fluid, lands on a corner and comes to rest on the floor.
title: A block that lands on a wall
group: coupled
parameters: { element: 0.05, g: 10, density: 4, mass: density * 0.3 * 0.2 }
time: { end: 0.8, step: 0.01 }

fluid:
  density: 1
  viscosity: 0.01
  bodyForce: [0, -g]
  grid: { box: [[0, 0], [1, 0.8]], size: 0.04 }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: outflow }

solids:
  - name: block
    shape: { box: [[0.35, 0.2], [0.65, 0.4]] }
    mesh: { size: element }
    material: { model: neo-hookean, E: 5000, nu: 0.3, density: density }
    bodyForce: [0, -g]
    initial: { velocity: [-3 * (y - 0.3), 3 * (x - 0.5)] }

probes:
  - { name: left, solid: block, at: [0.35, 0.2] }
  - { name: right, solid: block, at: [0.65, 0.2] }
  - { name: centre, solid: block, at: [0.5, 0.3] }

expect:
  - name: it lands without overlap
    of: (0.2 + min(left.dy, right.dy)) / element
    over: min
    value: 0
    within: 0.01
    source: It cannot pass through the floor
  - name: no energy gained
    of: energy.kinetic + energy.stored + (1 - 1 / density) * mass * g * (0.2 + centre.dy)
    over: rise
    value: 0
    within: 0.001
    source: Conservation of energy, with the potential of its weight in the fluid
