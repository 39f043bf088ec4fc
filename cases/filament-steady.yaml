# Steady states of the filament with its crack held still. An ambient pressure squeezes the filament between its
# clamps, and presses on the crack's faces too.
title: Filament in steady flow
group: coupled
parameters: { U: 1, ambient: 0 }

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
    xmax: { pressure: ambient }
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

probes:
  - { name: middle, solid: filament, at: [2, 1.5] }
  - { name: wake, at: [2.3, 1.5] }

# The reference has 92k fluid and 31k solid unknowns; halving its resolution moves these values by 0.4% at most.
expect:
  - set: { U: 0.25 }
    of: filament.fx
    value: 0.11941
    tolerance: 0.03
    source: &reference The body-fitted Taylor-Hood solver bench/references/filament.edp
  - { set: { U: 0.25 }, of: middle.dx, value: 0.006728, tolerance: 0.03, source: *reference }
  - { set: { U: 0.25 }, of: notch.J, value: 0.002708, tolerance: 0.06, source: *reference }
  - { set: { U: 0.5 }, of: filament.fx, value: 0.38957, tolerance: 0.03, source: *reference }
  - { set: { U: 0.5 }, of: middle.dx, value: 0.022506, tolerance: 0.03, source: *reference }
  - { set: { U: 0.5 }, of: notch.J, value: 0.03987, tolerance: 0.06, source: *reference }
  - { set: { U: 0.75 }, of: filament.fx, value: 0.81896, tolerance: 0.03, source: *reference }
  - { set: { U: 0.75 }, of: middle.dx, value: 0.039665, tolerance: 0.03, source: *reference }
  - { set: { U: 0.75 }, of: notch.J, value: 0.14976, tolerance: 0.06, source: *reference }
  - { set: { U: 1 }, of: filament.fx, value: 1.41379, tolerance: 0.03, source: *reference }
  - { set: { U: 1 }, of: middle.dx, value: 0.054547, tolerance: 0.03, source: *reference }
  - { set: { U: 1 }, of: notch.J, value: 0.31531, tolerance: 0.06, source: *reference }
  - { set: { U: 0.5, ambient: 20 }, of: filament.fx, value: 0.38937, tolerance: 0.03, source: *reference }
  - { set: { U: 0.5, ambient: 20 }, of: middle.dx, value: 0.019508, tolerance: 0.03, source: *reference }
  - { set: { U: 0.5, ambient: 20 }, of: notch.J, value: 0.05555, tolerance: 0.06, source: *reference }
