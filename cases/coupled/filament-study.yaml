# The case `breaking-filament` with lighter solids, and with its step, its cells and its increment halved in turn.
title: The filament, lighter and finer
group: coupled
long: true
parameters: { U: 1, h: 0.0125 }
time: { end: 3, step: 0.02 }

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
    fracture: { toughness: 0.2 * (1 + tipSpeed / 0.05), increment: 0.0025 }

expect:
  - &iterations { set: &light { solids.0.material.density: 1, time.end: 8 }, of: coupling.iterations, over: mean, value: 0, within: 8, source: Our target }
  - &pieces { set: *light, of: filament.pieces, value: 2, within: 0, source: &parts It must part at any density }
  - { set: { solids.0.material.density: 0.1, time.end: 4 }, of: filament.pieces, value: 2, within: 0, source: *parts }
  - &duration
    name: the break's duration with half the step
    set: &step { time.step: 0.01 }
    of: min(notch.length - 0.0251, 0.0499 - notch.length)
    over: duration
    like: { set: {} }
    tolerance: 0.03
    source: &converged "A convergence check: our own run with the given step, cells and increment"
  - { <<: *duration, name: with half the cells, set: &cells { h: 0.00625 } }
  - { <<: *duration, name: with half the increment, set: &increment { solids.0.fracture.increment: 0.00125 } }
  - &J { name: J with half the step, set: *step, of: notch.J, over: history, like: { set: {} }, tolerance: 0.05, source: *converged }
  - { <<: *J, name: J with half the cells, set: *cells }
  - { <<: *J, name: J with half the increment, set: *increment }
  - &force { name: the force with half the step, set: *step, of: filament.fx, over: history, like: { set: {} }, tolerance: 0.05, source: *converged }
  - { <<: *force, name: the force with half the cells, set: *cells }
  - { <<: *force, name: the force with half the increment, set: *increment }
  - &pressure { name: the crack's pressure with half the step, set: *step, of: notch.pressure, over: history, like: { set: {} }, tolerance: 0.05, source: *converged }
  - { <<: *pressure, name: the crack's pressure with half the cells, set: *cells }
  - { <<: *pressure, name: the crack's pressure with half the increment, set: *increment }
  # The coarse variant has twice the step and increment, and cells as large as the filament is thick. It must part as cheaply.
  - <<: *iterations
    long: false
    set: &coarse
      time: { end: 3, step: 0.04 }
      fluid.grid.size: 0.4
      fluid.grid.refine.0.size: 0.05
      solids.0.mesh.size: 0.025
      solids.0.fracture.increment: 0.005
      solids.0.material.density: 1
  - { <<: *pieces, long: false, set: *coarse }
  - { <<: *pieces, long: false, set: { <<: *coarse, solids.0.material.density: 0.1 } }
