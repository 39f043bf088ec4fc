# A soft inclusion attracts a crack, and a stiff one repels it (Bouchard, Bay and Chastel 2003; Sudhakar 2015, section
# 2.6.6). The materials are the thesis'. Its sizes are lost, so those of D. Sutula's XFEM_Fracture2D stand in.
title: Crack near a soft or a stiff inclusion
group: cracks
parameters: { E: 20, ratio: 0.1, height: 0 }

solids:
  - name: plate
    shape: { box: [[0, -1], [1, 1]] }
    material: { model: linear, E: E, nu: 0.3 }
    regions:
      - shape: { circle: { center: [0.5, -0.5], radius: 1 / 3 } }
        material: { model: linear, E: ratio * E, nu: 0.3 }
    supports:
      - { at: { box: [[0, -1], [1, -1]] }, displacement: [0, -0.01] }
      - { at: { box: [[0, 1], [1, 1]] }, displacement: [0, 0.01] }
    cracks:
      - { name: crack, path: [[0, height], [0.1, height]] }
    fracture: { toughness: 0, direction: max-hoop-stress, increment: 0.025 }

expect:
  # This one misses, and is reported only: beside the inclusion the reference breaks its own rule (docs/validation.md).
  - &path
    tip: crack
    gated: false
    path:
      [[0.1, 0], [0.1985, -0.0168], [0.2707, -0.0373], [0.3634, -0.0744], [0.5189, -0.1547], [0.5422, -0.1629],
       [0.6154, -0.1789], [0.7086, -0.2148], [0.7333, -0.2182], [0.8827, -0.2052], [0.9952, -0.2036]]
    within: 0.03
    source: The independent solver bench/references/crack_growth.py, remeshing at steps of 0.0125 along the largest hoop stress
  - { <<: *path, name: path up to the inclusion, gated: true, inside: [[0, -1], [0.5, 1]] }
  - &side
    name: is attracted
    tip: crack
    ends: { box: [[0.95, -0.5], [1.05, -0.03]] }
    within: 0
    source: Sudhakar 2015, section 2.6.6
  - <<: *path
    set: { ratio: 10 }
    gated: true
    path: [[0.1, 0], [0.1996, 0.009], [0.4472, 0.0435], [0.5715, 0.0562], [0.7214, 0.0622], [0.9964, 0.0616]]
  - { <<: *side, name: is repelled, set: { ratio: 10 }, ends: { box: [[0.95, 0.03], [1.05, 0.5]] } }
  - name: path through the inclusion
    set: { ratio: 0.3, height: -0.2, solids.0.plane: stress }
    tip: crack
    path: [[0.272, -0.211], [0.499, -0.238], [0.785, -0.258], [0.955, -0.237]]
    corpus: { file: crack-paths/inclusion-sutula.csv, columns: [x_mm, y_mm] }
    within: 0.03
    gated: false
    long: true
    source: XFEM_Fracture2D, whose three meshes differ by about 0.02
