# The crack of kgd.yaml, with a liquid that bears no suction. The tip runs ahead of it, and the lag between them is a
# constant share of the length, which grows as the toughness falls.
title: A hydraulic fracture with a fluid lag
group: coupled
long: true
units: { length: m, time: s, mass: kg }
parameters: { kappa: 0.4976, Q: 1e-3 }
time: { end: 1, step: 0.05 }

solids:
  - name: rock
    shape: { box: [[0, -40], [40, 40]] }
    mesh: { size: 20 }
    material: { model: linear, E: 1e9 * (1 - 0.25^2), nu: 0.25, density: 1 }
    supports:
      - { at: { box: [[0, -40], [0, 40]] }, displacement: [0, null] }
      - { at: { point: [40, 0] }, displacement: [null, 0] }
    cracks:
      - { name: tip, path: [[0, 0], [0.05, 0]], fluid: { viscosity: 1 / 12, inflow: Q / 2, vapourPressure: 0 } }
    fracture: { toughness: (kappa * 1e6)^2 * pi / 32 / 1e9, increment: 0.025 * sqrt(1 / kappa) }

expect:
  - { name: volume, of: tip.volume, over: every-step, during: [0.05, 1], value: Q / 2 * t, tolerance: 0.001, long: false, source: Conservation of volume }
  - &late
    name: length at kappa 0.4976
    of: tip.length
    over: every-step
    during: [0.6, 1]
    value: 1.192 * t^(2/3)
    tolerance: 0.05
    long: false
    source: The self-similar solution of Garagash (2006), from its integral equations
  - { <<: *late, name: opening at kappa 0.4976, of: tip.opening, value: 1.026e-3 * t^(1/3), tolerance: 0.05 }
  - { <<: *late, name: pressure at kappa 0.4976, of: tip.inletPressure, value: 0.412e6 / t^(1/3), tolerance: 0.05 }
  - { <<: *late, name: wet share at kappa 0.4976, of: 1 - tip.lag / tip.length, value: 0.5, tolerance: 0.05 }
  - { <<: *late, name: length at kappa 0.3167, of: tip.length, value: 1.939 * t^(2/3), tolerance: 0.05, set: { kappa: 0.3167 }, long: true }
  - { <<: *late, name: opening at kappa 0.3167, of: tip.opening, value: 1.019e-3 * t^(1/3), tolerance: 0.05, set: { kappa: 0.3167 }, long: true }
  - { <<: *late, name: pressure at kappa 0.3167, of: tip.inletPressure, value: 0.365e6 / t^(1/3), tolerance: 0.05, set: { kappa: 0.3167 }, long: true }
  - { <<: *late, name: wet share at kappa 0.3167, of: 1 - tip.lag / tip.length, value: 0.3, tolerance: 0.05, set: { kappa: 0.3167 }, long: true }
  - { <<: *late, name: length at kappa 0.7196, of: tip.length, value: 0.864 * t^(2/3), tolerance: 0.05, set: { kappa: 0.7196 }, long: true }
  - { <<: *late, name: opening at kappa 0.7196, of: tip.opening, value: 1.046e-3 * t^(1/3), tolerance: 0.05, set: { kappa: 0.7196 }, long: true }
  - { <<: *late, name: pressure at kappa 0.7196, of: tip.inletPressure, value: 0.457e6 / t^(1/3), tolerance: 0.05, set: { kappa: 0.7196 }, long: true }
  - { <<: *late, name: wet share at kappa 0.7196, of: 1 - tip.lag / tip.length, value: 0.7, tolerance: 0.05, set: { kappa: 0.7196 }, long: true }
  - { <<: *late, name: length at kappa 1.0859, of: tip.length, value: 0.667 * t^(2/3), tolerance: 0.05, set: { kappa: 1.0859 }, long: true }
  - { <<: *late, name: opening at kappa 1.0859, of: tip.opening, value: 1.094e-3 * t^(1/3), tolerance: 0.05, set: { kappa: 1.0859 }, long: true }
  - { <<: *late, name: pressure at kappa 1.0859, of: tip.inletPressure, value: 0.514e6 / t^(1/3), tolerance: 0.05, set: { kappa: 1.0859 }, long: true }
  - { <<: *late, name: wet share at kappa 1.0859, of: 1 - tip.lag / tip.length, value: 0.9, tolerance: 0.05, set: { kappa: 1.0859 }, long: true }
  - { <<: *late, name: length at kappa 1.3823, of: tip.length, value: 0.601 * t^(2/3), tolerance: 0.05, set: { kappa: 1.3823 }, long: true }
  - { <<: *late, name: opening at kappa 1.3823, of: tip.opening, value: 1.142e-3 * t^(1/3), tolerance: 0.05, set: { kappa: 1.3823 }, long: true }
  - { <<: *late, name: pressure at kappa 1.3823, of: tip.inletPressure, value: 0.554e6 / t^(1/3), tolerance: 0.05, set: { kappa: 1.3823 }, long: true }
  - { <<: *late, name: wet share at kappa 1.3823, of: 1 - tip.lag / tip.length, value: 0.97, tolerance: 0.05, set: { kappa: 1.3823 }, long: true }
