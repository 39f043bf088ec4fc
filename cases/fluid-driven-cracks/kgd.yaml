# Khristianovic, Geertsma and de Klerk's hydraulic fracture: liquid is pumped at a constant rate into a crack in plane
# strain. With E' = 1e9, 12 μ = 1 and Q = 1e-3 it is self-similar, and depends on the toughness number kappa alone.
# This is one wing, which gets half of Q. The liquid bears any suction, so it reaches the tip.
title: A hydraulic fracture in plane strain (KGD)
group: coupled
long: true
units: { length: m, time: s, mass: kg }
parameters: { kappa: 1.5, Q: 1e-3 }
time: { end: 1, step: 0.05 }

solids:
  - name: rock
    shape: { box: [[0, -13], [13, 13]] }
    mesh: { size: 7 }
    material: { model: linear, E: 1e9 * (1 - 0.25^2), nu: 0.25, density: 1 }
    supports:
      - { at: { box: [[0, -13], [0, 13]] }, displacement: [0, null] }
      - { at: { point: [13, 0] }, displacement: [null, 0] }
    cracks:
      - { name: tip, path: [[0, 0], [0.025, 0]], fluid: { viscosity: 1 / 12, inflow: Q / 2 } }
    fracture: { toughness: (kappa * 1e6)^2 * pi / 32 / 1e9, increment: 0.0125 }

expect:
  - { name: volume, of: tip.volume, over: every-step, during: [0.05, 1], value: Q / 2 * t, tolerance: 0.001, long: false, source: Conservation of volume }
  - &late
    name: length at kappa 1.5
    of: tip.length
    over: every-step
    during: [0.6, 1]
    value: 0.5678 * t^(2/3)
    tolerance: 0.02
    long: false
    source: The self-similar solution of Adachi and Detournay (2002), from its integral equations
  - { <<: *late, name: opening at kappa 1.5, of: tip.opening, value: 1.181e-3 * t^(1/3), tolerance: 0.02 }
  - { <<: *late, name: pressure at kappa 1.5, of: tip.inletPressure, value: 0.586e6 / t^(1/3), tolerance: 0.03 }
  - { <<: *late, name: length at kappa 0.5, of: tip.length, value: 0.6134 * t^(2/3), tolerance: 0.02, set: { kappa: 0.5 } }
  - { <<: *late, name: opening at kappa 0.5, of: tip.opening, value: 1.128e-3 * t^(1/3), tolerance: 0.02, set: { kappa: 0.5 } }
  - { <<: *late, name: pressure at kappa 0.5, of: tip.inletPressure, value: 0.546e6 / t^(1/3), tolerance: 0.03, set: { kappa: 0.5 } }
  - { <<: *late, name: length at kappa 1, of: tip.length, value: 0.5993 * t^(2/3), tolerance: 0.02, set: { kappa: 1 }, long: true }
  - { <<: *late, name: opening at kappa 1, of: tip.opening, value: 1.142e-3 * t^(1/3), tolerance: 0.02, set: { kappa: 1 }, long: true }
  - { <<: *late, name: pressure at kappa 1, of: tip.inletPressure, value: 0.556e6 / t^(1/3), tolerance: 0.03, set: { kappa: 1 }, long: true }
  - { <<: *late, name: length at kappa 2, of: tip.length, value: 0.524 * t^(2/3), tolerance: 0.02, set: { kappa: 2 }, long: true }
  - { <<: *late, name: opening at kappa 2, of: tip.opening, value: 1.255e-3 * t^(1/3), tolerance: 0.02, set: { kappa: 2 }, long: true }
  - { <<: *late, name: pressure at kappa 2, of: tip.inletPressure, value: 0.648e6 / t^(1/3), tolerance: 0.03, set: { kappa: 2 }, long: true }
  - { <<: *late, name: length at kappa 3, of: tip.length, value: 0.4343 * t^(2/3), tolerance: 0.02, set: { kappa: 3 }, long: true }
  - { <<: *late, name: opening at kappa 3, of: tip.opening, value: 1.482e-3 * t^(1/3), tolerance: 0.02, set: { kappa: 3 }, long: true }
  - { <<: *late, name: pressure at kappa 3, of: tip.inletPressure, value: 0.877e6 / t^(1/3), tolerance: 0.03, set: { kappa: 3 }, long: true }
  - { <<: *late, name: length at kappa 4, of: tip.length, value: 0.366 * t^(2/3), tolerance: 0.02, set: { kappa: 4 }, long: true }
  - { <<: *late, name: opening at kappa 4, of: tip.opening, value: 1.746e-3 * t^(1/3), tolerance: 0.02, set: { kappa: 4 }, long: true }
  - { <<: *late, name: pressure at kappa 4, of: tip.inletPressure, value: 1.205e6 / t^(1/3), tolerance: 0.03, set: { kappa: 4 }, long: true }
  - { <<: *late, name: length at kappa 6, of: tip.length, value: 0.2817 * t^(2/3), tolerance: 0.02, set: { kappa: 6 }, long: true }
  - { <<: *late, name: opening at kappa 6, of: tip.opening, value: 2.261e-3 * t^(1/3), tolerance: 0.02, set: { kappa: 6 }, long: true }
  - { <<: *late, name: pressure at kappa 6, of: tip.inletPressure, value: 2.011e6 / t^(1/3), tolerance: 0.03, set: { kappa: 6 }, long: true }
  - { <<: *late, name: length at the viscous limit, of: tip.length, value: 0.6152 * t^(2/3), tolerance: 0.05, set: { kappa: 0.1 }, long: true }
  - { <<: *late, name: opening at the viscous limit, of: tip.opening, value: 1.126e-3 * t^(1/3), tolerance: 0.05, set: { kappa: 0.1 }, long: true }
  - { <<: *late, name: pressure at the viscous limit, of: tip.inletPressure, value: 0.545e6 / t^(1/3), tolerance: 0.05, set: { kappa: 0.1 }, long: true }
