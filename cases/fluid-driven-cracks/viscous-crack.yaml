# A well that the grid holds feeds a viscous liquid to one wing of a crack in rock. The crack is a hundredth of a cell
# wide, so Reynolds' equation carries its flow. Viscosity rules its growth: the toughness number of kgd.yaml is 0.42.
title: A hydraulic fracture fed from a grid
group: coupled
units: { length: m, time: s, mass: kg }
parameters:
  q: 1e-4
  mu: 0.1
  b: 0.1
  modulus: 1e10 / (1 - 0.25^2)
  # The scales of length and strain at t = 1.
  L: (modulus * (2 * q)^3 / (12 * mu))^(1/6)
  strain: (12 * mu / modulus)^(1/3)
time: { end: 2, step: 0.125 }

fluid:
  density: 1000
  viscosity: mu
  grid: { box: [[-0.2, -b], [0.8, b]], cells: [10, 5] }
  boundaries:
    xmin: { velocity: ["q / (2 * b)", 0] }
    xmax: wall
    ymin: slip
    ymax: slip

solids:
  - name: rock
    shape: { box: [[0, -10], [10, 10]] }
    mesh: { size: 5 }
    material: { model: linear, E: 1e10, nu: 0.25, density: 2500 }
    supports:
      - { at: { box: [[0, -10], [0, 10]] }, displacement: [0, null] }
      - { at: { box: [[10, -10], [10, 10]] }, displacement: [0, 0] }
    cracks: [{ name: frac, path: [[0, 0], [0.3, 0]] }]
    fracture: { toughness: 8.4, increment: 0.02 }

probes:
  - { name: well, at: [-0.1, 0] }

expect:
  - &late
    name: length
    of: frac.length
    over: every-step
    during: [1.5, 2]
    value: 0.614 * L * t^(2/3)
    tolerance: 0.05
    source: The self-similar solution of Khristianovic, Geertsma and de Klerk, from its integral equations
  - { <<: *late, name: opening, of: frac.opening, value: 1.127 * strain * L * t^(1/3) }
  - { <<: *late, name: pressure, of: well.p, value: 0.546 * strain * modulus / t^(1/3) }
