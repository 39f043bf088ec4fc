# A strip in tension with one edge crack, its ends free to rotate. The two point supports carry no force.
title: Single edge crack in tension
group: cracks
parameters:
  W: 1
  alpha: 0.5
  sigma: 1
  E: 1000
  nu: 0.3
  s: pi * alpha / 2
  K: sigma * sqrt(pi * alpha * W) * sqrt(tan(s) / s) * (0.752 + 2.02 * alpha + 0.37 * (1 - sin(s))^3) / cos(s)

solids:
  - name: strip
    shape: { box: [[0, -2 * W], [W, 2 * W]] }
    material: { model: linear, E: E, nu: nu }
    supports:
      - { at: { point: [W, -2 * W] }, displacement: [0, 0] }
      - { at: { point: [W, 2 * W] }, displacement: [0, null] }
    loads:
      - { at: { box: [[0, 2 * W], [W, 2 * W]] }, traction: [0, sigma] }
      - { at: { box: [[0, -2 * W], [W, -2 * W]] }, traction: [0, -sigma] }
    cracks:
      - { name: crack, path: [[0, 0], [alpha * W, 0]] }

expect:
  - &K
    of: crack.KI
    value: K
    tolerance: 0.01
    source: "Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook"
  - { <<: *K, of: crack.J, value: K^2 * (1 - nu^2) / E, tolerance: 0.02 }
  - { <<: *K, set: { solids.0.plane: stress } }
  - { <<: *K, set: { solids.0.plane: stress }, of: crack.J, value: K^2 / E, tolerance: 0.02 }
  - { <<: *K, set: { solids.0.mesh.cells: quadrilaterals } }
