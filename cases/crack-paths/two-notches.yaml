# A concrete beam in four-point shear, with two cracks that grow together (Bocca, Carpinteri and Valente 1991; Sudhakar
# 2015, section 2.6.8), in N and mm. The thesis' variant is lost, so ours stands in. It is elastic, and so will not give
# measured loads. K_II / K_I starts near 3.8, where the two direction rules differ by about 40°.
#
# The beam can be turned about the origin by `angle` degrees. So that it needs no slanted roller, the right support's
# reaction is given as a load, and that support carries nothing.
title: Beam with two notches
group: cracks
parameters: { angle: 0, step: 8, P: 1, c: cos(angle * pi / 180), s: sin(angle * pi / 180) }

solids:
  - name: beam
    shape:
      polygon:
        - [-420 * c, -420 * s]
        - [420 * c, 420 * s]
        - [420 * c - 200 * s, 420 * s + 200 * c]
        - [-420 * c - 200 * s, -420 * s + 200 * c]
    material: { model: linear, E: 27000, nu: 0.18 }
    supports:
      - { at: { point: [-80 * c, -80 * s] }, displacement: [0, 0] }
      - { at: { point: [400 * c, 400 * s] }, displacement: [null, 0] }
    loads:
      - { at: { point: [80 * c - 200 * s, 80 * s + 200 * c] }, force: [5 / 6 * P * s, -5 / 6 * P * c] }
      - { at: { point: [-400 * c - 200 * s, -400 * s + 200 * c] }, force: [P / 6 * s, -P / 6 * c] }
      - { at: { point: [400 * c, 400 * s] }, force: [-P / 6 * s, P / 6 * c] }
    cracks:
      - { name: lower, path: [[0, 0], [-40 * s, 40 * c]] }
      - { name: upper, path: [[-200 * s, 200 * c], [-160 * s, 160 * c]] }
    # The path does not depend on the load, which is so small that the last ligament still turns little.
    fracture: { toughness: 0, direction: max-hoop-stress, increment: step }

expect:
  - name: symmetry
    tip: lower
    like: { tip: upper, turn: 180, about: [0, 100] }
    within: step
    source: The beam and its forces are the same after a half turn
  - name: turned, like the plain run
    set: { angle: 31 }
    tip: lower
    like: { set: {}, turn: 31 }
    within: step
    source: A path does not depend on the mesh
  - tip: lower
    path:
      [[0, 40], [3.6977, 41.518], [10.657, 45.454], [17.21, 50.04], [26.501, 57.629], [35.127, 65.967],
       [40.446, 71.941], [45.382, 78.235], [49.911, 84.828], [54.038, 91.68], [59.507, 102.36], [62.717, 109.68],
       [66.974, 120.9], [70.652, 132.32], [73.831, 143.89], [77.991, 163.45]]
    within: step
    gated: false
    source: The independent solver bench/references/crack_growth.py, remeshing at steps of 2 in the direction of the largest hoop stress
