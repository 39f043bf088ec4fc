# Winkler's L-shaped concrete panel (dissertation, Innsbruck, 2001), in N and mm. It has no notch, so the crack starts
# at the inner corner. Concrete is cohesive: only the path is compared, not the load.
title: L-shaped panel, against a band of measured paths
group: cracks

solids:
  - name: panel
    shape: { polygon: [[0, 0], [250, 0], [250, 250], [500, 250], [500, 500], [0, 500]] }
    material: { model: linear, E: 25850, nu: 0.18 }
    supports:
      - { at: { box: [[0, 0], [250, 0]] }, displacement: [0, 0] }
      - { name: jack, at: { point: [470, 250] }, displacement: [null, 0.2] }
    cracks:
      - { name: crack, path: [[250, 250]] }
    fracture: { toughness: 0, direction: max-hoop-stress, increment: 8 }

expect:
  - tip: crack
    band: [[[223, 253], [223, 269]], [[172, 272], [172, 292]], [[120, 280], [120, 307]], [[30, 280], [30, 328]]]
    corpus: { file: crack-paths/l-panel-envelope.csv, columns: [x_mm, y_low_mm, x_mm, y_high_mm] }
    within: 10
    source: Winkler's measured cracks, model-digitised to about ±5 mm from a sketch in the documentation of PSD
