# Wagner's compact specimen with three holes (PhD thesis, UT San Antonio, 2018), in N and mm. The notch's height H
# decides which hole takes the crack. The paths were measured in fatigue tests; a sharp slit stands in for the notch.
title: Compact specimen with three holes, against measured paths
group: cracks
parameters: { H: 1.6 }

solids:
  - name: specimen
    shape: { box: [[-10, -24], [40, 24]] }
    holes:
      - circle: { center: [0, 11], radius: 5 }
      - circle: { center: [0, -11], radius: 5 }
      - &upper { circle: { center: [18, 10], radius: 4 } }
      - circle: { center: [30, 0], radius: 2 }
      - &lower { circle: { center: [25, -10], radius: 4 } }
    material: { model: linear, E: 211000, nu: 0.3 }
    supports:
      - { at: { point: [40, -24] }, displacement: [0, 0] }
      - { at: { point: [40, 24] }, displacement: [0, null] }
    loads:
      - { at: { box: [[-6, 11], [6, 17]] }, force: [0, 0.1] }
      - { at: { box: [[-6, -17], [6, -11]] }, force: [0, -0.1] }
    cracks:
      - { name: crack, path: [[-10, H], [8, H]] }
    # The path does not depend on the load, which is so small that the last ligament still turns little.
    fracture: { toughness: 0, direction: max-hoop-stress, increment: 0.5 }

expect:
  - &path
    tip: crack
    path: [[12.16, 1.83], [16.09, 2.49], [18.74, 3.8], [20.06, 5.11], [20.12, 6.46]]
    corpus: &corpus
      file: crack-paths/holed-ct-wagner.csv
      rows: { notch_y_mm: 1.6, series: experiment }
      columns: [x_mm, y_mm]
    within: 2
    source: &wagner Wagner 2018, figures 5.10 to 5.12, as digitised by M. Castillón
  - { name: ends in the upper hole, tip: crack, ends: *upper, within: 0.01, source: *wagner }
  - <<: *path
    set: { H: -1.6 }
    path: [[14.5, -1.85], [19.98, -2.31], [24.21, -3.53], [27.29, -5.21], [27.71, -7.01]]
    corpus: { <<: *corpus, rows: { notch_y_mm: -1.6, series: experiment } }
  - { name: ends in the lower hole, set: { H: -1.6 }, tip: crack, ends: *lower, within: 0.01, source: *wagner }
  # This path runs between the holes, and is sensitive to the increment.
  - <<: *path
    set: { H: 0.8 }
    path: [[14.41, 1.25], [20.25, 2.56], [25.61, 3.41], [28.53, 3.05], [29.55, 2.19]]
    corpus: { <<: *corpus, rows: { notch_y_mm: 0.8, series: experiment } }
    gated: false
