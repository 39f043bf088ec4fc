# The compact tension specimen. W and the crack's length count from the load line; each pin's force is spread over the
# outer half of its hole. The two point supports carry no force.
title: Compact tension specimen
group: cracks
parameters:
  W: 1
  alpha: 0.5
  P: 1
  E: 1000
  nu: 0.3
  fit: 0.886 + 4.64 * alpha - 13.32 * alpha^2 + 14.72 * alpha^3 - 5.6 * alpha^4
  K: P / sqrt(W) * (2 + alpha) * fit / (1 - alpha)^1.5

solids:
  - name: specimen
    shape: { box: [[-0.25 * W, -0.6 * W], [W, 0.6 * W]] }
    holes:
      - circle: { center: [0, 0.275 * W], radius: 0.125 * W }
      - circle: { center: [0, -0.275 * W], radius: 0.125 * W }
    material: { model: linear, E: E, nu: nu }
    supports:
      - { at: { point: [W, -0.6 * W] }, displacement: [0, 0] }
      - { at: { point: [W, 0.6 * W] }, displacement: [0, null] }
    loads:
      - { at: { box: [[-0.15 * W, 0.275 * W], [0.15 * W, 0.45 * W]] }, force: [0, P] }
      - { at: { box: [[-0.15 * W, -0.45 * W], [0.15 * W, -0.275 * W]] }, force: [0, -P] }
    cracks:
      - { name: crack, path: [[-0.25 * W, 0], [alpha * W, 0]] }

expect:
  - &K
    of: crack.KI
    value: K
    tolerance: 0.01
    source: ASTM E399
  - { <<: *K, of: crack.J, value: K^2 * (1 - nu^2) / E, tolerance: 0.02 }
