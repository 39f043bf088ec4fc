# A blunt crack that passes a hole (Sudhakar 2015, section 2.6.9), in N and mm. The thesis' hole is lost, so ours stands
# in. So does our toughness: with the thesis' 0.05 N/mm, the crack would run long before it is visibly blunt.
title: Blunt crack in a strip with a hole
group: cracks

solids:
  - name: strip
    shape: { box: [[0, 0], [2, 6]] }
    holes:
      - circle: { center: [1.5, 3.5], radius: 0.2 }
    material: { model: neo-hookean, E: 1000, nu: 0.3 }
    supports:
      - { at: { box: [[0, 0], [2, 0]] }, displacement: [0, 0] }
      - { name: grip, at: { box: [[0, 6], [2, 6]] }, displacement: [0, 0.5] }
    cracks:
      - { name: crack, path: [[0, 3], [1, 3]] }
    fracture: { toughness: 10, increment: 0.05 }

expect:
  # The box is the far edge, between the hole and a fifth of an increment above the first line. A straight crack misses it.
  - name: ends above its first line
    tip: crack
    ends: { box: [[1.999, 3.01], [2, 3.3]] }
    within: 1e-9
    source: Sudhakar 2015, section 2.6.9, which says only that the crack bends slightly upward
  # The limit is a fifth of an increment too, and an eighth of the path's rise.
  - name: path at small strain
    set:
      solids.0.material.model: linear
      solids.0.supports.1.displacement: [0, 0.005]
      solids.0.fracture: { toughness: 0, increment: 0.05, direction: max-hoop-stress }
    tip: crack
    path:
      [[1, 3], [1.1, 3.0014], [1.1998, 3.0066], [1.2993, 3.0169], [1.398, 3.033], [1.4958, 3.0539], [1.5937, 3.0742],
       [1.6432, 3.0808], [1.6931, 3.0839], [1.7931, 3.0833], [1.968, 3.0777]]
    within: 0.01
    source: The independent solver bench/references/crack_growth.py, remeshing at steps of 0.025 along the largest hoop stress
