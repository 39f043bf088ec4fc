# The filament in 3D, between two slip walls and in plane strain, on a coarse grid. It must break as it does in 2D.
title: The filament, extruded
group: coupled
long: true
parameters: { depth: 0.4, end: 2.8 }
time: { end: end, step: 0.02 }

fluid:
  density: 1
  viscosity: 0.01
  grid:
    box: [[0, 0, 0], [6, 3, depth]]
    size: depth
    refine:
      - { box: [[2, 1, 0], [2.2, 2, depth]], size: [0.04, 0.08, depth] }
      - { box: [[2, 1.48, 0], [2.2, 1.52, depth]], size: [0.04, 0.04, depth] }
  boundaries:
    xmin: { velocity: [&inflow "4 * y * (3 - y) / 9 * ramp(t, 3)", 0, 0] }
    xmax: outflow
    ymin: wall
    ymax: wall
    zmin: slip
    zmax: slip

solids:
  - name: filament
    shape: { box: [[2, 1, 0], [2.05, 2, depth]] }
    mesh: { size: 0.04, layers: 1 }
    material: &material { model: neo-hookean, E: 5000, nu: 0.3, density: 10 }
    supports:
      - { at: { box: [[2, 1, 0], [2.05, 1, depth]] }, displacement: [0, 0, 0] }
      - { at: { box: [[2, 2, 0], [2.05, 2, depth]] }, displacement: [0, 0, 0] }
      - { at: { box: [[2, 1, 0], [2.05, 2, 0]] }, displacement: [null, null, 0] }
      - { at: { box: [[2, 1, depth], [2.05, 2, depth]] }, displacement: [null, null, 0] }
    cracks: &cracks
      - { name: notch, path: [[2.05, 1.5], [2.025, 1.5]] }
    fracture: &fracture { toughness: 0.2, increment: 0.005, maxSpeed: 0.05 }

expect:
  - name: the peak force
    of: filament.fx / depth
    over: max
    like:
      of: filament.fx
      set: &plane
        fluid.grid:
          box: [[0, 0], [6, 3]]
          size: depth
          refine:
            - { box: [[2, 1], [2.2, 2]], size: [0.04, 0.08] }
            - { box: [[2, 1.48], [2.2, 1.52]], size: 0.04 }
        fluid.boundaries: { xmin: { velocity: [*inflow, 0] }, xmax: outflow, ymin: wall, ymax: wall }
        solids.0:
          name: filament
          shape: { box: [[2, 1], [2.05, 2]] }
          mesh: { size: 0.04 }
          material: *material
          supports:
            - { at: { box: [[2, 1], [2.05, 1]] }, displacement: [0, 0] }
            - { at: { box: [[2, 2], [2.05, 2]] }, displacement: [0, 0] }
          cracks: *cracks
          fracture: *fracture
    tolerance: 0.02
    source: &reference The same case in 2D
  - { name: the last force, of: filament.fx / depth, like: { of: filament.fx, set: *plane }, tolerance: 0.02, source: *reference }
  - { name: the time of separation, of: end * (2 - filament.pieces), over: mean, like: { set: *plane }, tolerance: 0.02, source: *reference }
  - { of: filament.pieces, value: 2, within: 0, source: "Sudhakar (2015), section 4.4.3" }
