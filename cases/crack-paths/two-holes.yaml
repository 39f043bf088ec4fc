# Two cracks that grow together, each drawn first to a hole and then to the other crack (Bouchard, Bay and Chastel
# 2003), in N and mm. The plate is the same after a half turn about its centre.
title: Plate with two holes and two cracks
group: cracks

solids:
  - name: plate
    shape: { box: [[0, 0], [20, 10]] }
    holes:
      - circle: { center: [3, 7], radius: 2 }
      - circle: { center: [17, 3], radius: 2 }
    material: { model: linear, E: 98000, nu: 0.3 }
    supports:
      - { name: bottom, at: { box: [[0, 0], [20, 0]] }, displacement: [0, -0.1] }
      - { name: top, at: { box: [[0, 10], [20, 10]] }, displacement: [0, 0.1] }
    cracks:
      - { name: left, path: [[0, 2.85], [1, 2.85]] }
      - { name: right, path: [[20, 7.15], [19, 7.15]] }
    fracture: { toughness: 0, direction: max-hoop-stress, increment: 0.25 }

expect:
  - &left
    tip: left
    path: [[2.391, 3.195], [4.122, 3.614], [7.69, 3.323], [10.18, 3.593], [12.029, 4.67], [13.664, 5.347]]
    corpus: &corpus { file: crack-paths/two-holes-sutula.csv, rows: { crack: left }, columns: [x_mm, y_mm] }
    inside: &stretch [[0, 0], [14, 10]]
    within: 0.2
    source: D. Sutula's XFEM_Fracture2D, with the largest hoop stress
  - <<: *left
    tip: right
    path: [[17.609, 6.805], [15.878, 6.386], [12.31, 6.675], [9.82, 6.406], [7.971, 5.33], [6.336, 4.653]]
    corpus: { <<: *corpus, rows: { crack: right } }
    inside: [[6, 0], [20, 10]]
  - name: symmetry
    tip: left
    like: { tip: right, turn: 180, about: [10, 5] }
    inside: *stretch
    within: 0.1
    source: The plate's symmetry
