# Still water presses into a notch in the slab that carries it, and splits the slab. The set-up is that of Sudhakar
# (2015), section 4.4.1, which gives no numbers; these are ours. The slab rests on rollers, and reaches past the walls.
title: A slab that splits under still water
group: coupled
parameters: { density: 1000, g: 9.81, surface: 1.5, deepest: density * g * surface }

fluid:
  density: density
  viscosity: 0.001
  bodyForce: [0, -g]
  grid:
    box: [[0, 0], [2, surface]]
    size: 0.15
    refine:
      - { box: [[0.98, 0.1], [1.02, 0.5]], size: [0.013, 0.03] }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: outflow }
  exact: { velocity: [0, 0], pressure: density * g * (surface - y) }

solids:
  - name: slab
    shape: { box: [[-0.2, 0], [2.2, 0.5]] }
    mesh: { size: 0.1 }
    material: { model: neo-hookean, E: 2e6, nu: 0.3 }
    supports:
      - { at: { box: [[-0.2, 0], [2.2, 0]] }, displacement: [null, 0] }
      - { at: { point: [1, 0] }, displacement: [0, null] }
    cracks:
      - { name: notch, path: [[1, 0.5], [1, 0.4]] }
    fracture: { toughness: 5, increment: 0.04 }

probes:
  - { name: upper, at: [1, 0.42] }
  - { name: lower, at: [1, 0.2] }

expect:
  - { name: it runs straight down, tip: notch, path: [[1, 0.4], [1, 0]], within: 0.005, source: Symmetry }
  - { of: notch.length, value: 0.5, tolerance: 0.01, source: The slab's thickness }
  - { of: error.pressure / deepest, over: max, value: 0, within: 1e-9, source: &still Hydrostatics }
  - { name: high in the crack, of: upper.p, value: density * g * (surface - 0.42), tolerance: 1e-9, source: *still }
  - { name: deep in the crack, of: lower.p, value: density * g * (surface - 0.2), tolerance: 1e-9, source: *still }
