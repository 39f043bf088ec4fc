# A long strip between clamped grips. At any strain, J is its height times the energy density far ahead of the tip.
title: Neo-Hookean strip in pure shear
group: cracks
parameters:
  stretch: 2
  E: 1
  nu: 0.3
  mu: E / (2 * (1 + nu))
  lame: E * nu / ((1 + nu) * (1 - 2 * nu))

solids:
  - name: strip
    shape: { box: [[0, 0], [10, 1]] }
    material: { model: neo-hookean, E: E, nu: nu }
    supports:
      - { at: { box: [[0, 0], [10, 0]] }, displacement: [0, 0] }
      - { at: { box: [[0, 1], [10, 1]] }, displacement: [0, stretch - 1] }
    cracks:
      - { name: crack, path: [[0, 0.5], [4, 0.5]] }

expect:
  - &J
    of: crack.J
    value: mu / 2 * (stretch^2 - 1) - mu * log(stretch) + lame / 2 * log(stretch)^2
    tolerance: 0.01
    source: Rivlin and Thomas 1953
  - { <<: *J, set: { stretch: 1.5 } }
  - { <<: *J, set: { stretch: 1.1 } }
