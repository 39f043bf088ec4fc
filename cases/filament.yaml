# A filament, clamped at both ends and cracked on its downstream side, breaks in channel flow at Re = 100.
# Fluid, material and toughness are those of Sudhakar (2015), section 4.4.3; the geometry is ours.
title: Filament breaking in flow
group: coupled
long: true
parameters: { U: 1 }
time: { end: 8, step: 0.02 }

fluid:
  density: 1
  viscosity: 0.01
  grid:
    box: [[0, 0], [8, 3]]
    size: 0.15
    refine:
      - { box: [[1.9, 0.9], [2.4, 2.1]], size: 0.0125 }
  boundaries:
    xmin: { velocity: ["4 * U * y * (3 - y) / 9 * ramp(t, 3)", 0] }
    xmax: outflow
    ymin: wall
    ymax: wall

solids:
  - name: filament
    shape: { box: [[2, 1], [2.05, 2]] }
    mesh: { size: 0.0125 }
    material: { model: neo-hookean, E: 5000, nu: 0.3, density: 10 }
    supports:
      - { name: bottom, at: { box: [[2, 1], [2.05, 1]] }, displacement: [0, 0] }
      - { name: top, at: { box: [[2, 2], [2.05, 2]] }, displacement: [0, 0] }
    cracks:
      - { name: notch, path: [[2.05, 1.5], [2.025, 1.5]] }
    fracture: { toughness: 0.2, increment: 0.0025, maxSpeed: 0.05 }

probes:
  - { name: middle, solid: filament, at: [2, 1.5] }
  - { name: wake, at: [2.3, 1.5] }

expect:
  - name: the crack starts during the ramp
    event: crack-start
    between: [0, 3]
    source: The steady J passes the toughness at U = 0.83 (case filament-steady)
  - { name: it runs straight, tip: notch, path: [[2.025, 1.5], [2, 1.5]], within: 0.005, source: Symmetry }
  - { of: filament.pieces, value: 2, within: 0, source: "Sudhakar (2015), section 4.4.3" }
  - name: inflow equals outflow
    of: flux.xmin + flux.xmax
    over: every-step
    value: 0
    within: 0.01
    source: Conservation of mass, to 0.5% of the full inflow of 2
  - { name: the force is smooth, of: filament.fx, over: zigzag, value: 0, within: 0.02, source: &smooth The inflow and the growth are smooth in time }
  # The tip enters its last ligament at t = 2.58.
  - { name: the crack's pressure as it parts, of: notch.pressure, over: zigzag, during: [2.58, 8], value: 0, within: 0.02, source: *smooth }
  - { name: and in the last two increments, of: notch.pressure, over: zigzag, during: [2.5, 8], value: 0, within: 0.02, gated: false, source: *smooth }
  - { name: and as it grows, of: notch.pressure, over: zigzag, during: [0, 2.62], value: 0, within: 0.02, source: *smooth }
  - { name: iterations, of: coupling.iterations, over: mean, value: 0, within: 8, source: Our target }
