# An edge-cracked plate, fixed at the bottom and sheared at the top (Sudhakar 2015, section 2.6.4). With a toughness
# of zero, the crack traces its path through the plate. The thesis' figure is lost, so the usual sizes of this
# benchmark stand in.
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
  - &first
    of: crack.KI
    over: first
    value: 34.02
    tolerance: 0.005
    source: The independent solver bench/references/crack_growth.py with the interaction integral; the usual figures are 34.0 and 4.55
  - { <<: *first, of: crack.KII, value: 4.536, tolerance: 0.01 }
  - { <<: *first, of: crack.J, value: (34.02^2 + 4.536^2) * (1 - nu^2) / E, tolerance: 0.02 }
  - &path
    tip: crack
    path:
      [[3.5, 8], [4.2716, 7.7886], [4.6591, 7.6896], [5.0489, 7.5998], [5.4413, 7.5225], [5.8363, 7.4597],
       [6.2337, 7.414], [6.6326, 7.3858], [6.9825, 7.3766]]
    within: 0.07
    source: &solver The same solver, remeshing at steps of 0.05 in the direction of the largest hoop stress
  - { tip: crack, set: &hoop { solids.0.fracture.direction: max-hoop-stress }, kink: -14.7, within: 1, source: *solver }
  - { <<: *path, set: *hoop, long: true }
