# A crack of length 2a with a pressure on its faces, in a square of side 40a that has no other load.
title: Pressurised crack in a large plate
group: cracks
parameters: { a: 1, p: 1, E: 1000, nu: 0.3, L: 20 * a, K: p * sqrt(pi * a) }

solids:
  - name: plate
    shape: { box: [[-L, -L], [L, L]] }
    material: { model: linear, E: E, nu: nu }
    supports:
      - { at: { point: [-L, 0] }, displacement: [0, 0] }
      - { at: { point: [L, 0] }, displacement: [null, 0] }
    cracks:
      - { name: crack, path: [[-a, 0], [a, 0]], pressure: p }

probes:
  - { name: upper, solid: plate, at: [0, 1e-4 * a] }
  - { name: lower, solid: plate, at: [0, -1e-4 * a] }

expect:
  - { of: crack.KI, value: K, tolerance: 0.005, source: &sneddon Sneddon's closed form for the infinite plate }
  - { of: crack-start.KI, value: K, tolerance: 0.005, source: *sneddon }
  - { of: crack.KII, value: 0, within: 0.01 * K, source: Symmetry }
  - { of: crack-start.KII, value: 0, within: 0.01 * K, source: Symmetry }
  - { of: crack.J, value: K^2 * (1 - nu^2) / E, tolerance: 0.01, source: *sneddon }
  - { name: opening, of: upper.dy - lower.dy, value: 4 * p * a * (1 - nu^2) / E, tolerance: 0.01, source: *sneddon }
