# The filament of the case `filament`, without a greatest speed. Its toughness rises with the crack's speed, as a gel's
# does, and that sets how long the break takes.
title: Filament breaking in flow, at its own speed
group: coupled
long: true
parameters: { U: 1, J0: 0.2, v0: 0.05, h: 0.0125 }
time: { end: 8, step: 0.02 }

fluid:
  density: 1
  viscosity: 0.01
  grid:
    box: [[0, 0], [8, 3]]
    size: 12 * h
    refine:
      - { box: [[1.9, 0.9], [2.4, 2.1]], size: h }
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
    fracture: { toughness: "J0 * (1 + tipSpeed / v0)" }

probes:
  - { name: middle, solid: filament, at: [2, 1.5] }
  - { name: wake, at: [2.3, 1.5] }

expect:
  - { name: it runs straight, tip: notch, path: [[2.025, 1.5], [2, 1.5]], within: 0.005, source: Symmetry }
  - { of: filament.pieces, value: 2, within: 0, source: "Sudhakar (2015), section 4.4.3" }
  - { of: fluid.massDefect, over: every-step, value: 0, within: 0.01, source: Conservation of mass }
  # So slow a tear leaves the flow steady, and the tip moves at v0 (J / J0 - 1).
  - name: a slow tear, from a length of 0.029 to 0.041
    set: { U: 0.5, J0: 0.02, v0: 1e-4, time: { end: 72, step: 1.5 } }
    of: min(notch.length - 0.029, 0.041 - notch.length)
    over: duration
    value: 37.8
    tolerance: 0.05
    source: The integral of da / speed, with the steady J at five lengths from a body-fitted FreeFEM model
