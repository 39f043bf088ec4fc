# An incompressible tube in plane strain, under the inner pressure that should widen its bore by `stretch`.
title: Incompressible thick cylinder under pressure
group: soft
parameters:
  stretch: 1.5
  mu: 1
  outer: sqrt(3 + stretch^2) / 2 # The stretch at the outer radius, 2
  p: mu * (log(stretch / outer) + (1 / outer^2 - 1 / stretch^2) / 2)

solids:
  - name: tube
    shape: { circle: { center: [0, 0], radius: 2 } }
    holes: [{ circle: { center: [0, 0], radius: 1 } }]
    mesh: { size: 0.25 }
    material: { model: neo-hookean, E: 3 * mu, nu: 0.5 }
    supports:
      - { at: { point: [2, 0] }, displacement: [null, 0] }
      - { at: { point: [-2, 0] }, displacement: [null, 0] }
      - { at: { point: [0, 2] }, displacement: [0, null] }
    loads:
      - { at: { box: [[-1.1, -1.1], [1.1, 1.1]] }, pressure: p }

probes:
  - { name: bore, solid: tube, at: [1, 0] }
  - { name: rim, solid: tube, at: [2, 0] }

expect:
  - &bore { of: bore.dx, value: stretch - 1, tolerance: 0.005, source: Rivlin 1949 }
  - { <<: *bore, of: rim.dx, value: 2 * (outer - 1) }
  - { of: bore.dx, set: { solids.0.material.model: linear, stretch: 1.02 }, value: 2 * p / (3 * mu), tolerance: 0.005, source: Lamé 1852 }
