# A crack of length 2a at beta degrees to the x axis, in a square of side 40a that is pulled along y.
title: Slanted crack in a large plate
group: cracks
parameters: { a: 1, beta: 45, sigma: 1, E: 1000, nu: 0.3, L: 20 * a, c: cos(beta * pi / 180), s: sin(beta * pi / 180) }

solids:
  - name: plate
    shape: { box: [[-L, -L], [L, L]] }
    material: { model: linear, E: E, nu: nu }
    supports:
      - { at: { point: [-L, 0] }, displacement: [0, 0] }
      - { at: { point: [L, 0] }, displacement: [null, 0] }
    loads:
      - { at: { box: [[-L, L], [L, L]] }, traction: [0, sigma] }
      - { at: { box: [[-L, -L], [L, -L]] }, traction: [0, -sigma] }
    cracks:
      - { name: crack, path: [[-a * c, -a * s], [a * c, a * s]] }

expect:
  - &KI { of: crack.KI, value: sigma * sqrt(pi * a) * c^2, tolerance: 0.005, source: The infinite plate's closed form }
  - &KII { <<: *KI, of: crack.KII, value: sigma * sqrt(pi * a) * s * c, tolerance: 0.01 }
  - { <<: *KI, of: crack-start.KI }
  - { <<: *KII, of: crack-start.KII }
  - { <<: *KI, set: { beta: 20 } }
  - { <<: *KII, set: { beta: 20 } }
  - { <<: *KI, set: { beta: 20 }, of: crack-start.KI }
  - { <<: *KII, set: { beta: 20 }, of: crack-start.KII }
  - { <<: *KI, set: { beta: 70 } }
  - { <<: *KII, set: { beta: 70 } }
  - { <<: *KI, set: { beta: 70 }, of: crack-start.KI }
  - { <<: *KII, set: { beta: 70 }, of: crack-start.KII }
