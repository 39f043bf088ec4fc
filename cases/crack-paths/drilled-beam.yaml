# A PMMA beam with three holes (Ingraffea and Grigoriu 1990; Sudhakar 2015, section 2.6.7), in lbf and inches. The notch
# lies d from the middle and is a deep. No measured path is at hand: the tests tell only which hole takes the crack.
title: Drilled beam in three-point bending
group: cracks
parameters: { d: 6, a: 1 }

solids:
  - name: beam
    shape: { box: [[0, 0], [20, 8]] }
    holes:
      - circle: { center: [6, 2.75], radius: 0.25 }
      - &middle { circle: { center: [6, 4.75], radius: 0.25 } }
      - circle: { center: [6, 6.75], radius: 0.25 }
    material: { model: linear, E: 475000, nu: 0.35 }
    supports:
      - { at: { point: [1, 0] }, displacement: [0, 0] }
      - { at: { point: [19, 0] }, displacement: [null, 0] }
    loads:
      - { at: { point: [10, 8] }, force: [0, -1] }
    cracks:
      - { name: crack, path: [[10 - d, 0], [10 - d, a]] }
    fracture: { toughness: 0, direction: max-hoop-stress, increment: 0.1 }

expect:
  - &hole
    name: ends in the middle hole
    tip: crack
    ends: *middle
    within: 0.001
    source: The tests of Ingraffea and Grigoriu 1990, as Sudhakar 2015 reports them
  - &path
    tip: crack
    path:
      [[4, 1], [4.0879, 1.3645], [4.2019, 1.7217], [4.3385, 2.0708], [4.494, 2.412], [4.7278, 2.8539],
       [5.2399, 3.7128], [5.6622, 4.4791], [5.7609, 4.6233]]
    within: 0.1
    source: &solver The independent solver bench/references/crack_growth.py, at steps of 0.025 or 0.05 along the largest hoop stress
  - &K { of: crack.KI, over: first, value: 0.337, tolerance: 0.01, source: *solver }
  - { <<: *K, of: crack.KII, value: 0.038, tolerance: 0.03 }
  # The other notches send the crack past the edge of a hole, where a small change decides its course. With d = 5 the
  # test ended in the middle hole, but the independent solver misses that by 0.1.
  - &other
    <<: *path
    set: &skirting { d: 5, a: 1.5 }
    path:
      [[5, 1.5], [5.1859, 2.0704], [5.3347, 2.4416], [5.4233, 2.6208], [5.5326, 2.788], [5.6751, 2.9275],
       [5.8448, 3.0328], [5.974, 3.4089], [6.2893, 4.144], [6.3486, 4.3349], [6.3778, 4.5324], [6.3606, 4.7311],
       [6.371, 4.9252], [6.4678, 5.1002], [6.634, 5.4639], [6.7714, 5.8394], [6.8299, 6.0307], [6.8811, 6.224],
       [6.9632, 6.6154], [7.0297, 7.0098], [7.0901, 7.5061]]
    gated: false
  - { <<: *hole, set: *skirting, gated: false }
  - <<: *other
    long: true
    set: { d: 5.15, a: 1.5 }
    path:
      [[4.85, 1.5], [4.9391, 1.7864], [5.0384, 2.0695], [5.1496, 2.3481], [5.2325, 2.5301], [5.3786, 2.7919],
       [5.6201, 3.1106], [5.6736, 3.195], [6.0954, 4.1015], [6.1682, 4.2877], [6.1948, 4.3841], [6.2081, 4.4831],
       [6.1974, 4.5821]]
  - <<: *other
    long: true
    set: { d: 6, a: 2.5 }
    path:
      [[4, 2.5], [4.2269, 2.8885], [4.8677, 3.9031], [5.3355, 4.6719], [5.4222, 4.7943], [5.518, 4.9097],
       [5.7297, 5.1221], [5.8094, 5.2487], [6.0353, 5.8044], [6.1374, 6.0865], [6.1803, 6.2302], [6.2109, 6.377],
       [6.2136, 6.5265], [6.2025, 6.5753]]
  - <<: *other
    long: true
    set: { d: 4.75, a: 1.5 }
    path: [[5.25, 1.5], [5.3847, 1.9293], [5.5394, 2.3519], [5.6437, 2.5789], [5.7322, 2.6994]]
