# A post as dense as the fluid sways in a pulsing flow. Every coupling method must give the same history.
# They share the cut and the linearisation of the flow, so this says nothing of those.
title: One case by three coupling methods
group: coupled
time: { end: 1, step: 0.05 }
coupling: { method: iqn-ils, tolerance: 1e-6 }

fluid:
  density: 1
  viscosity: 0.02
  grid: { box: [[0, 0], [2.5, 1]], size: 0.1 }
  boundaries: { xmin: { velocity: ["4 * y * (1 - y) * sin(2 * t)^2", 0] }, xmax: outflow, ymin: wall, ymax: wall }

solids:
  - name: post
    shape: { box: [[0.82, 0], [0.94, 0.6]] }
    mesh: { size: 0.08 }
    material: { model: neo-hookean, E: 2000, nu: 0.3, density: 1 }
    supports: [{ at: { box: [[0.82, 0], [0.94, 0]] }, displacement: [0, 0] }]

probes:
  - { name: head, solid: post, at: [0.88, 0.6] }

expect:
  - { set: &aitken { coupling.method: aitken }, of: head.dx, like: &own { set: {} }, tolerance: 1e-6, source: &same "A consistency check: our own run with IQN-ILS" }
  - { set: *aitken, of: post.fx, over: max, like: *own, tolerance: 1e-6, source: *same }
  - { set: &newton { coupling.method: monolithic }, of: head.dx, like: *own, tolerance: 1e-6, source: *same }
  - { set: *newton, of: post.fx, over: max, like: *own, tolerance: 1e-6, source: *same }
  # A partitioned method that fails leaves its step to the monolithic one, which would then be compared with itself.
  - &unaided { name: IQN-ILS needs no fall-back, of: fallbacks, value: 0, within: 0, source: Each run must use its own method }
  - { <<: *unaided, name: nor does Aitken's method, set: *aitken }
