# The single-edge bend specimen, with a span of four times its depth.
title: Three-point bend specimen
group: cracks
parameters:
  W: 1
  alpha: 0.5
  P: 1
  E: 1000
  nu: 0.3
  fit: 1.99 - alpha * (1 - alpha) * (2.15 - 3.93 * alpha + 2.7 * alpha^2)
  K: 4 * P / sqrt(W) * 3 * sqrt(alpha) * fit / (2 * (1 + 2 * alpha) * (1 - alpha)^1.5)

solids:
  - name: beam
    shape: { box: [[-2.1 * W, 0], [2.1 * W, W]] }
    material: { model: linear, E: E, nu: nu }
    supports:
      - { name: left, at: { point: [-2 * W, 0] }, displacement: [0, 0] }
      - { name: right, at: { point: [2 * W, 0] }, displacement: [null, 0] }
    loads:
      - { at: { point: [0, W] }, force: [0, -P] }
    cracks:
      - { name: crack, path: [[0, 0], [0, alpha * W]] }

expect:
  - &K
    of: crack.KI
    value: K
    tolerance: 0.01
    source: ASTM E399
  - { <<: *K, of: crack.J, value: K^2 * (1 - nu^2) / E, tolerance: 0.02 }
