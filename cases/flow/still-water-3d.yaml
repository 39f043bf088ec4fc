# Still water round an L-shaped block (after Sudhakar 2015, section 3.6.1). With no offset and no turn, its corners are
# grid nodes and its faces lie in grid planes; a small offset leaves slivers of fluid.
title: Still water round a block
group: flow
parameters: { offset: 0, angle: 0, g: 9.81, shift: offset * 0.25, volume: 0.09375 }

fluid:
  density: 1
  viscosity: 0.01
  bodyForce: [0, 0, -g]
  grid: { box: [[0, 0, 0], [1, 1, 1]], cells: [4, 4, 4] }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: wall, zmin: wall, zmax: { pressure: 0 } }
  exact: { velocity: [0, 0, 0], pressure: g * (1 - z) }

obstacles:
  - name: body
    shape: { polygon: [[0.25, 0.25], [0.75, 0.25], [0.75, 0.5], [0.5, 0.5], [0.5, 0.75], [0.25, 0.75]] }
    extrude: [0.25, 0.75]
    rotation: { degrees: angle, axis: [1, 2, 3] }
    displacement: [shift, shift, shift]

expect:
  - &buoyancy { of: body.fz, value: g * volume, tolerance: 1e-10, source: Archimedes }
  - &rest { of: error.velocity + error.pressure, value: 0, within: 1e-10, source: Hydrostatics }
  - { <<: *buoyancy, set: { offset: 1e-15 } }
  - { <<: *rest, set: { offset: 1e-15 } }
  - { <<: *buoyancy, set: { offset: 1e-6 } }
  - { <<: *rest, set: { offset: 1e-6 } }
  - { <<: *buoyancy, set: { angle: 20 } }
  - { <<: *rest, set: { angle: 20 } }
  - { <<: *buoyancy, set: { fluid.order: 2, offset: 1e-15 } }
  - { <<: *rest, set: { fluid.order: 2, offset: 1e-15 } }
