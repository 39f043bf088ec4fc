# Still water round a concave polygon (after Sudhakar 2015, section 3.6.1). With an offset of 0, the polygon's corners
# are on grid nodes; a small one leaves slivers of fluid, which must not disturb the pressure.
title: Still water round a polygon
group: flow
parameters: { offset: 0.3, g: 9.81, shift: offset * 0.125, area: 0.1875 }

fluid:
  density: 1
  viscosity: 0.01
  bodyForce: [0, -g]
  grid: { box: [[0, 0], [1, 1]], cells: [8, 8] }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: { pressure: 0 } }
  exact: { velocity: [0, 0], pressure: g * (1 - y) }

obstacles:
  - name: body
    shape:
      polygon:
        - [0.25 + shift, 0.25 + shift]
        - [0.75 + shift, 0.25 + shift]
        - [0.75 + shift, 0.75 + shift]
        - [0.5 + shift, 0.5 + shift]
        - [0.25 + shift, 0.75 + shift]

expect:
  - { set: { offset: 0 }, of: body.fy, value: g * area, tolerance: 1e-10, source: Archimedes }
  - { set: { offset: 0 }, of: error.pressure, value: 0, within: 1e-10, source: Hydrostatics }
  - { set: { offset: 1e-15 }, of: body.fy, value: g * area, tolerance: 1e-10, source: Archimedes }
  - { set: { offset: 1e-15 }, of: error.pressure, value: 0, within: 1e-10, source: Hydrostatics }
  - { set: { offset: 1e-12 }, of: body.fy, value: g * area, tolerance: 1e-10, source: Archimedes }
  - { set: { offset: 1e-12 }, of: error.pressure, value: 0, within: 1e-10, source: Hydrostatics }
  - { set: { offset: 1e-8 }, of: body.fy, value: g * area, tolerance: 1e-10, source: Archimedes }
  - { set: { offset: 1e-8 }, of: error.pressure, value: 0, within: 1e-10, source: Hydrostatics }
  - { set: { offset: 1e-4 }, of: body.fy, value: g * area, tolerance: 1e-10, source: Archimedes }
  - { set: { offset: 1e-4 }, of: error.pressure, value: 0, within: 1e-10, source: Hydrostatics }
  - { set: { offset: 0.01 }, of: body.fy, value: g * area, tolerance: 1e-10, source: Archimedes }
  - { set: { offset: 0.01 }, of: error.pressure, value: 0, within: 1e-10, source: Hydrostatics }
  - { set: { offset: 0.5 }, of: body.fy, value: g * area, tolerance: 1e-10, source: Archimedes }
  - { set: { offset: 0.5 }, of: error.pressure, value: 0, within: 1e-10, source: Hydrostatics }
