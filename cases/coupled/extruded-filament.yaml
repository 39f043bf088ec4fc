# The filament in 3D, between two slip walls and in plane strain, on a coarse grid. It must break as it does in 2D.
title: The filament, extruded
group: coupled
long: true
parameters: { depth: 0.4, end: 2.8, step: 0.02, increment: 0.005, h: 0.04 }
time: { end: end, step: step }

fluid:
  density: 1
  viscosity: 0.01
  grid:
    box: [[0, 0, 0], [6, 3, depth]]
    size: depth
    refine:
      - { box: [[2, 1, 0], [2.2, 2, depth]], size: [h, 2 * h, depth] }
      - { box: [[2, 1.48, 0], [2.2, 1.52, depth]], size: [h, h, depth] }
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
    mesh: { size: h, layers: 1 }
    material: &material { model: neo-hookean, E: 5000, nu: 0.3, density: 10 }
    supports:
      - { at: { box: [[2, 1, 0], [2.05, 1, depth]] }, displacement: [0, 0, 0] }
      - { at: { box: [[2, 2, 0], [2.05, 2, depth]] }, displacement: [0, 0, 0] }
      - { at: { box: [[2, 1, 0], [2.05, 2, 0]] }, displacement: [null, null, 0] }
      - { at: { box: [[2, 1, depth], [2.05, 2, depth]] }, displacement: [null, null, 0] }
    cracks: &cracks
      - { name: notch, path: [[2.05, 1.5], [2.025, 1.5]] }
    fracture: &fracture { toughness: 0.2, increment: increment, maxSpeed: 0.05 }

expect:
  - &peak
    name: the peak force
    of: filament.fx / depth
    over: max
    like:
      of: filament.fx
      set: &plane
        fluid.grid:
          box: [[0, 0], [6, 3]]
          size: depth
          refine:
            - { box: [[2, 1], [2.2, 2]], size: [h, 2 * h] }
            - { box: [[2, 1.48], [2.2, 1.52]], size: h }
        fluid.boundaries: { xmin: { velocity: [*inflow, 0] }, xmax: outflow, ymin: wall, ymax: wall }
        solids.0:
          name: filament
          shape: { box: [[2, 1], [2.05, 2]] }
          mesh: { size: h }
          material: *material
          supports:
            - { at: { box: [[2, 1], [2.05, 1]] }, displacement: [0, 0] }
            - { at: { box: [[2, 2], [2.05, 2]] }, displacement: [0, 0] }
          cracks: *cracks
          fracture: *fracture
    tolerance: 0.02
    source: &reference "A consistency check: our own run of the same case in 2D"
  - &last { name: the last force, of: filament.fx / depth, like: { of: filament.fx, set: *plane }, tolerance: 0.02, source: *reference }
  - { name: the time of separation, of: end * (2 - filament.pieces), over: mean, like: { set: *plane }, tolerance: 0.02, source: *reference }
  - &pieces { of: filament.pieces, value: 2, within: 0, source: "Sudhakar (2015), section 4.4.3" }
  # The coarse variant has linear elements, which are too stiff, and a lower toughness to go with them. It keeps the limits,
  # since its 2D reference shares these errors.
  - <<: *peak
    long: false
    set: &coarse { h: 0.08, step: 0.15, increment: 0.0125, end: 3, solids.0.mesh.order: 1, solids.0.fracture.toughness: 0.05 }
    like: &alike { of: filament.fx, set: { <<: [*plane, *coarse] } }
  - { <<: *last, long: false, set: *coarse, like: *alike }
  - { <<: *pieces, long: false, set: *coarse }
