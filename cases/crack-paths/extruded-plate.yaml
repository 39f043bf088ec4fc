# The plate of shear-plate in 3D, with both faces held in z. That is plane strain, so J and the path must be those of
# the 2D plate.
title: Extruded plate with a through-thickness crack
group: cracks
parameters: { step: 0.35 }

solids:
  - name: plate
    shape: { box: [[0, 0], [7, 16]] }
    extrude: [0, 1]
    mesh: { size: 2, layers: 1 }
    material: { model: linear, E: 3e7, nu: 0.25 }
    supports:
      - { at: { box: [[0, 0, 0], [7, 0, 1]] }, displacement: [0, 0, 0] }
      - { at: { box: [[0, 0, 0], [7, 16, 0]] }, displacement: [null, null, 0] }
      - { at: { box: [[0, 0, 1], [7, 16, 1]] }, displacement: [null, null, 0] }
    loads:
      - { at: { box: [[0, 16, 0], [7, 16, 1]] }, traction: [1, 0, 0] }
    cracks:
      - { name: crack, path: [[0, 8], [3.5, 8]] }
    fracture: { toughness: 0, increment: step }

expect:
  - &J
    of: crack.J
    over: first
    like:
      set: &plane
        solids.0.extrude: null
        solids.0.mesh.layers: null
        solids.0.supports: [{ at: { box: [[0, 0], [7, 0]] }, displacement: [0, 0] }]
        solids.0.loads: [{ at: { box: [[0, 16], [7, 16]] }, traction: [1, 0] }]
    tolerance: 0.01
    source: &source "A consistency check: our own run of the same plate in plane strain"
  - { <<: *J, of: crack.frontJ0, like: { of: crack.J, set: *plane } }
  - { <<: *J, of: crack.frontJ1, like: { of: crack.J, set: *plane } }
  - { name: "path, like the 2D one", tip: crack, like: { set: *plane }, within: step / 10, source: *source }
  - of: crack.J
    over: first
    value: (34.02^2 + 4.536^2) * (1 - 0.25^2) / 3e7
    tolerance: 0.01
    source: K_I = 34.02 and K_II = 4.536, from the independent solver bench/references/crack_growth.py in plane strain
