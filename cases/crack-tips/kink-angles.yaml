# The first turn of a crack in a square of side 40a, whose remote stress gives K_II / K_I = tau / sigma. The two rules
# agree while that ratio is small. The J-vector never turns by more than 45°, and not at all in pure shear.
title: Kink angles of both direction rules, up to pure mode II
group: cracks
parameters: { a: 1, sigma: 1, tau: 1, E: 1000, nu: 0.3, L: 20 * a }

solids:
  - name: plate
    shape: { box: [[-L, -L], [L, L]] }
    material: { model: linear, E: E, nu: nu }
    supports:
      - { at: { point: [-L, 0] }, displacement: [0, 0] }
      - { at: { point: [L, 0] }, displacement: [null, 0] }
    loads:
      - { at: { box: [[-L, L], [L, L]] }, traction: [tau, sigma] }
      - { at: { box: [[-L, -L], [L, -L]] }, traction: [-tau, -sigma] }
      - { at: { box: [[L, -L], [L, L]] }, traction: [0, tau] }
      - { at: { box: [[-L, -L], [-L, L]] }, traction: [0, -tau] }
    cracks:
      - { name: crack, path: [[-a, 0], [a, 0]] }
    fracture: { toughness: 0, direction: max-hoop-stress, increment: a }

expect:
  - &hoop
    tip: crack
    set: { tau: 0.1 }
    kink: -11.2
    within: 1
    source: Erdogan and Sih's largest hoop stress, 2 atan(−2 K_II / (K_I + √(K_I² + 8 K_II²)))
  - { <<: *hoop, set: { tau: 0.25 }, kink: -25.3 }
  - { <<: *hoop, set: { tau: 0.5 }, kink: -40.2 }
  - { <<: *hoop, set: { tau: 1 }, kink: -53.1 }
  - { <<: *hoop, set: { tau: 2 }, kink: -61.3 }
  - { <<: *hoop, set: { tau: 4 }, kink: -65.8 }
  - { <<: *hoop, set: { sigma: 0 }, kink: -70.5 }
  - &vector
    <<: *hoop
    set: { tau: 0.1, solids.0.fracture.direction: j-vector }
    source: The direction of the J-vector, atan(−2 K_I K_II / (K_I² + K_II²))
  - { <<: *vector, set: { tau: 0.25, solids.0.fracture.direction: j-vector }, kink: -25.2 }
  - { <<: *vector, set: { tau: 0.5, solids.0.fracture.direction: j-vector }, kink: -38.7 }
  - { <<: *vector, set: { tau: 1, solids.0.fracture.direction: j-vector }, kink: -45 }
  - { <<: *vector, set: { tau: 2, solids.0.fracture.direction: j-vector }, kink: -38.7 }
  - { <<: *vector, set: { tau: 4, solids.0.fracture.direction: j-vector }, kink: -25.2 }
  - { <<: *vector, set: { sigma: 0, solids.0.fracture.direction: j-vector }, kink: 0 }
