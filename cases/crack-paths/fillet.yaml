# A crack from the fillet of an upright on a base (Sumi et al. 1996; Sudhakar 2015, section 2.6.5), in N and mm. On a
# rigid base it runs to the other fillet; on one that can bend it turns down. The thesis' sizes are lost, so those of
# MSolve.XFEM's simpler version stand in. Each fillet of radius 20 is twelve chords.
title: Crack from a fillet
group: cracks

solids:
  - name: joint
    shape:
      polygon:
        [[0, 0], [375, 0], [375, 75], [245, 75], [242.389, 75.171], [239.824, 75.681], [237.346, 76.522],
         [235, 77.679], [232.825, 79.133], [230.858, 80.858], [229.133, 82.825], [227.679, 85], [226.522, 87.346],
         [225.681, 89.824], [225.171, 92.389], [225, 95], [225, 150], [150, 150], [150, 95], [149.829, 92.389],
         [149.319, 89.824], [148.478, 87.346], [147.321, 85], [145.867, 82.825], [144.142, 80.858], [142.175, 79.133],
         [140, 77.679], [137.654, 76.522], [135.176, 75.681], [132.611, 75.171], [130, 75], [0, 75]]
    material: { model: linear, E: 200000, nu: 0.3 }
    supports:
      - { at: { box: [[0, 0], [375, 0]] }, displacement: [0, 0] }
    loads:
      - { at: { box: [[150, 150], [225, 150]] }, force: [0, 20] }
    cracks:
      - { name: crack, path: [[150, 95], [155, 95]] }
    # The path does not depend on the load, which is so small that the last ligament still turns little.
    fracture: { toughness: 0, direction: max-hoop-stress, increment: 2 }

expect:
  - &rigid
    name: path on a rigid base
    tip: crack
    path:
      [[155, 95], [162.9, 93.725], [168.85, 92.99], [174.83, 92.497], [182.82, 92.191], [190.82, 92.218],
       [198.82, 92.511], [220.76, 94.055]]
    within: 1.5
    source: The independent solver bench/references/crack_growth.py, remeshing at steps of 1 in the direction of the largest hoop stress
  - &coarse
    name: path of MSolve.XFEM
    tip: crack
    path: [[169.87, 93.11], [184.86, 92.64], [204.85, 93.36], [219.81, 94.39]]
    corpus: &corpus { file: crack-paths/fillet-msolve.csv, rows: { support: rigid }, columns: [x_mm, y_mm] }
    within: 1.5
    gated: false
    source: The coarse regression values of MSolve.XFEM, at steps of 5
  - <<: *rigid
    name: path on a flexible base
    set: &flexible
      solids.0.supports:
        - { at: { point: [0, 0] }, displacement: [0, 0] }
        - { at: { point: [375, 0] }, displacement: [0, 0] }
    path:
      [[155, 95], [160.3, 92.209], [165.07, 88.573], [170.73, 82.925], [175.79, 76.735], [181.54, 68.552],
       [186.7, 59.99], [191.11, 51.019], [193.93, 43.536]]
    within: 4
  - <<: *coarse
    set: *flexible
    path: [[167.84, 87.37], [178.43, 76.76], [190.77, 61.03], [198.45, 48.17]]
    corpus: { <<: *corpus, rows: { support: flexible } }
    within: 4
