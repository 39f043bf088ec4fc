# A steel beam in four-point bending, whose crack curves into a hole (Miranda et al. 2003; Sudhakar 2015, section
# 2.6.3), in N and mm. The thesis' figure is lost, and our sizes stand in: they are not checked against the paper.
title: Notched beam with a hole
group: cracks

solids:
  - name: beam
    shape: { box: [[0, 0], [125, 30]] }
    holes:
      - &hole { circle: { center: [53.2, 14.8], radius: 5.2 } }
    material: { model: linear, E: 205000, nu: 0.3 }
    supports:
      - { at: { point: [12.5, 0] }, displacement: [0, 0] }
      - { at: { point: [112.5, 0] }, displacement: [null, 0] }
    loads:
      - { at: { point: [37.5, 30] }, force: [0, -1] }
      - { at: { point: [87.5, 30] }, force: [0, -1] }
    cracks:
      - { name: crack, path: [[62.5, 0], [62.5, 2.5]] }
    fracture: { toughness: 0, direction: max-hoop-stress, increment: 0.25 }

expect:
  - { name: ends in the hole, tip: crack, ends: *hole, within: 0.01, source: "Sudhakar 2015, section 2.6.3" }
  - tip: crack
    path:
      [[62.5, 2.5], [62.429, 5.9991], [62.261, 8.4931], [61.984, 10.473], [61.774, 11.451], [61.504, 12.413],
       [60.957, 13.809], [60.473, 14.683], [60.188, 15.094], [59.519, 15.835], [59.132, 16.151], [58.71, 16.419],
       [58.147, 16.69]]
    within: 0.5
    source: &solver The independent solver bench/references/crack_growth.py, remeshing at steps of 0.125 along the largest hoop stress
  - { of: crack.KI, over: first, value: 0.528, tolerance: 0.01, source: *solver }
