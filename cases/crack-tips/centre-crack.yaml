# A strip of width W in tension, with a crack of length 2a in its middle. The two point supports carry no force.
title: Centre crack in tension
group: cracks
parameters: { W: 1, a: 0.25, sigma: 1, E: 1000, nu: 0.3, K: sigma * sqrt(pi * a / cos(pi * a / W)) }

solids:
  - name: strip
    shape: { box: [[-W / 2, -2 * W], [W / 2, 2 * W]] }
    material: { model: linear, E: E, nu: nu }
    supports:
      - { at: { point: [W / 2, -2 * W] }, displacement: [0, 0] }
      - { at: { point: [W / 2, 2 * W] }, displacement: [0, null] }
    loads:
      - { at: { box: [[-W / 2, 2 * W], [W / 2, 2 * W]] }, traction: [0, sigma] }
      - { at: { box: [[-W / 2, -2 * W], [W / 2, -2 * W]] }, traction: [0, -sigma] }
    cracks:
      - { name: crack, path: [[-a, 0], [a, 0]] }

expect:
  - &K
    of: crack.KI
    value: K
    tolerance: 0.01
    source: "Feddersen's secant formula, in Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook"
  - { <<: *K, of: crack-start.KI }
  - { <<: *K, of: crack.J, value: K^2 * (1 - nu^2) / E, tolerance: 0.02 }
