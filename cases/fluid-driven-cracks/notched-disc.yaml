# A stiff disc sits in a slow extensional flow, which gives it the uniform stress σxx = −σyy = 4 μ rate. Its notch fills
# at the pressure of its mouth, also 4 μ rate, which doubles K_I. The box's sides have the exact flow round the disc.
title: Notched disc in extensional flow
group: coupled
parameters: { a: 0.4, rate: 1, h: 0.1 }

fluid:
  density: 1e-4
  viscosity: 1
  order: 2
  grid:
    box: [[-3, -3], [3, 3]]
    size: 3 * h
    refine:
      - { box: [[-1.2, -1.2], [1.2, 1.2]], size: h }
  boundaries:
    xmin: &far
      velocity:
        - "rate * x * (1 - 1/(x^2+y^2)) * (1 - 1/(x^2+y^2) + 4*y^2/(x^2+y^2)^2)"
        - "-rate * y * (1 - 1/(x^2+y^2)) * (1 - 1/(x^2+y^2) + 4*x^2/(x^2+y^2)^2)"
    xmax: *far
    ymin: *far
    ymax: *far

solids:
  - name: disc
    shape: { circle: { center: [0, 0], radius: 1 } }
    mesh: { size: 0.15 }
    material: { model: neo-hookean, E: 1e5, nu: 0.3 }
    supports:
      - { at: { point: [0, -1] }, displacement: [0, 0] }
      - { at: { point: [1, 0] }, displacement: [null, 0] }
    cracks:
      - { name: notch, path: [[0, 1], [0, 1 - a]] }

expect:
  - &K
    of: notch.KI
    value: 8 * rate * 1.1215 * sqrt(pi * a) / (1 - a / 2)^1.5
    tolerance: 0.02
    source: Stokes flow round a disc, and Gregory's (1977) edge-cracked disc under uniform pressure on its faces
  - { <<: *K, set: { a: 0.2 } }
  - { <<: *K, set: { a: 1 } }
  - { <<: *K, set: { fluid.order: 1, h: 0.025 } }
