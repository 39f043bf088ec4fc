# An edge-cracked plate, fixed at the bottom and sheared at the top (Sudhakar 2015, section 2.6.4). With a toughness
# of zero, the crack traces its path through the plate.
title: Edge-cracked plate under shear
group: cracks
parameters: { E: 3e7, nu: 0.25 }

solids:
  - name: plate
    shape: { box: [[0, 0], [7, 16]] }
    mesh: { size: 0.7 }
    material: { model: linear, E: E, nu: nu }
    supports:
      - { name: bottom, at: { box: [[0, 0], [7, 0]] }, displacement: [0, 0] }
    loads:
      - { at: { box: [[0, 16], [7, 16]] }, traction: [1, 0] }
    cracks:
      - { name: crack, path: [[0, 8], [3.5, 8]] }
    fracture: { toughness: 0, increment: 0.1 }

expect:
  - name: J before any growth
    set: { solids.0.fracture: null }
    of: crack.J
    value: (34.02^2 + 4.536^2) * (1 - nu^2) / E
    tolerance: 0.02
    source: K_I = 34.02 and K_II = 4.536, from an independent six-node triangle solver with the interaction integral
  - name: path
    tip: crack
    path: [[3.982, 7.8671], [4.4651, 7.7382], [4.9512, 7.6212], [5.4413, 7.5225], [5.9355, 7.4465], [6.433, 7.3976], [6.9825, 7.3766]]
    within: 0.07
    source: The same solver, remeshing at steps of 0.05 in the direction of the largest hoop stress
