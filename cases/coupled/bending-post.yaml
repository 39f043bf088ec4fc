# A notched post on the floor of a channel breaks at Re = 100, and its top is carried away. Fluid, material and
# toughness are those of Sudhakar (2015), section 4.4.4; the geometry is ours.
title: A post that breaks and is carried away
group: coupled
long: true
parameters: { U: 1, ratio: 10 }
time: { end: 9, step: 0.02 }

fluid:
  density: 1
  viscosity: 0.01
  grid:
    box: [[0, 0], [4, 2]]
    size: 0.07
    refine:
      - { box: [[1.18, 0.3], [1.38, 0.45]], size: 0.02 }
  boundaries:
    xmin: { velocity: ["U * y * (2 - y) * ramp(t, 2)", 0] }
    xmax: outflow
    ymin: wall
    ymax: wall

solids:
  - name: post
    shape: { box: [[1.2, 0], [1.32, 1]] }
    mesh: { size: 0.04 }
    material: { model: neo-hookean, E: 5000, nu: 0.3, density: ratio }
    supports:
      - { name: foot, at: { box: [[1.2, 0], [1.32, 0]] }, displacement: [0, 0] }
      - { name: side, at: { box: [[1.2, 0], [1.2, 0.3]] }, displacement: [0, 0] }
    cracks:
      - { name: notch, path: [[1.2, 0.4], [1.24, 0.4]] }
    fracture: { toughness: 0.2, increment: 0.008, maxSpeed: 0.2 }

probes:
  - { name: top, solid: post, at: [1.26, 1] }

expect:
  - &pieces { of: post.pieces, value: 2, within: 0, source: &thesis "Sudhakar (2015), section 4.4.4" }
  - &path { name: the path curves towards the floor, tip: notch, ends: { box: [[1.319, 0.35], [1.321, 0.395]] }, within: 1e-6, source: *thesis }
  - &leaves { name: the top leaves and the run goes on, event: exit, between: [3, 8.5], source: *thesis }
  - &iterations { name: iterations, of: coupling.iterations, over: mean, value: 0, within: 8, source: Our target }
  - { set: &light { ratio: 1, time.end: 3 }, of: coupling.iterations, over: mean, value: 0, within: 8, source: Our target }
  - { set: *light, of: post.pieces, value: 2, within: 0, source: &parts It must part at any density }
  - { set: { ratio: 0.1, time.end: 3 }, of: post.pieces, value: 2, within: 0, source: *parts }
  # The coarse variant has twice the cells' size, step and increment. These references are of the kind of break, and hold on any grid.
  - <<: *pieces
    long: false
    set: &coarse
      { time.step: 0.04, fluid.grid.size: 0.14, fluid.grid.refine.0.size: 0.04, solids.0.mesh.size: 0.08, solids.0.fracture.increment: 0.016 }
  - { <<: *path, long: false, set: *coarse }
  - { <<: *leaves, long: false, set: *coarse }
  - { <<: *iterations, long: false, set: *coarse }
