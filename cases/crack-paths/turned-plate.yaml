# The path of shear-plate must not depend on the mesh. Here the plate and its load can be turned by an angle of 0 to 90
# degrees about the origin. Four variants are compared in all six pairs, each within the smaller of its two increments.
title: One path on turned, quadrilateral and finer-stepped meshes
group: cracks
parameters: { angle: 0, step: 0.2, c: cos(angle * pi / 180), s: sin(angle * pi / 180) }

solids:
  - name: plate
    shape: { polygon: [[0, 0], [7 * c, 7 * s], [7 * c - 16 * s, 7 * s + 16 * c], [-16 * s, 16 * c]] }
    material: { model: linear, E: 3e7, nu: 0.25 }
    supports:
      - { at: { box: [[0, 0], [7 * c, 7 * s]] }, displacement: [0, 0] }
    loads:
      - { at: { box: [[-16 * s, 16 * c], [7 * c - 16 * s, 7 * s + 16 * c]] }, traction: [c, s] }
    cracks:
      - { name: crack, path: [[-8 * s, 8 * c], [3.5 * c - 8 * s, 3.5 * s + 8 * c]] }
    fracture: { toughness: 0, increment: step }

expect:
  - &same
    name: turned, like the plain run
    tip: crack
    set: &turned { angle: 31 }
    like: { set: {}, turn: 31 }
    within: step
    source: A path does not depend on the mesh
  - <<: *same
    name: quadrilaterals, like the plain run
    set: &quadrilaterals { solids.0.mesh.cells: quadrilaterals }
    like: { set: {} }
  - { <<: *same, name: "quadrilaterals, like turned", set: *quadrilaterals, like: { set: *turned, turn: -31 } }
  - { <<: *same, name: "half steps, like the plain run", set: &halved { step: 0.1 }, like: { set: {} } }
  - { <<: *same, name: "half steps, like turned", set: *halved, like: { set: *turned, turn: -31 } }
  - { <<: *same, name: "half steps, like quadrilaterals", set: *halved, like: { set: *quadrilaterals } }
