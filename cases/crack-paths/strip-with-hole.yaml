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
  - name: ends above its first line
    tip: crack
    ends: { box: [[1.5, 3], [2, 3.3]] }
    within: 0
    gated: false
    source: The thesis says only that the crack bends slightly upward
