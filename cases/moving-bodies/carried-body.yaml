# A body that moves with a uniform flow must not disturb it (Sudhakar 2015, section 3.6.3), whatever the cut.
# With the longer step it crosses three cells at a time, and it ends outside the box.
title: A body carried along by a uniform flow
group: flow
parameters: { U: 1, V: 0.125, W: 0.05, g: 9.81 }
time: { end: 0.5, step: 0.0625 }

fluid:
  density: 1
  viscosity: 0.01
  bodyForce: [0, 0, -g]
  grid: { box: [[0, 0, 0], [2, 1, 1]], cells: [16, 4, 4] }
  exact: { velocity: &stream [U, V, W], pressure: g * (1 - z) }
  initial: { velocity: *stream }
  boundaries:
    xmin: &side { velocity: *stream }
    xmax: { pressure: g * (1 - z) }
    ymin: *side
    ymax: *side
    zmin: *side
    zmax: *side

obstacles:
  - name: body
    shape: { box: [[0.25, 0.25, 0.25], [0.75, 0.625, 0.625]] }
    rotation: { degrees: 20, axis: [1, 2, 3] }
    displacement: [U * t, V * t, W * t]

expect:
  - &exact { of: error.velocity + error.pressure, over: every-step, value: 0, within: 1e-10, source: The exact solution }
  - { of: body.fz, over: every-step, value: g * 0.5 * 0.375^2, tolerance: 1e-10, source: Archimedes }
  - { <<: *exact, set: { obstacles.0.rotation: null } }
  - { <<: *exact, set: { time.step: 0.375, time.end: 2.25 } }
