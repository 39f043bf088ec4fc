# Fluid is pumped into a chamber that a diaphragm seals, until that bulges by a quarter of its span.
title: Fluid pumped behind a diaphragm
group: coupled
parameters: { flow: 0.15 }
time: { end: 1.2, step: 0.04 }

fluid:
  density: 1
  viscosity: 0.01
  grid: { box: [[0, 0], [1.5, 1]], size: 0.06 }
  boundaries:
    xmin: { velocity: ["6 * flow * y * (1 - y) * ramp(t, 0.4)", 0] }
    xmax: outflow
    ymin: wall
    ymax: wall

solids:
  - name: diaphragm
    shape: { box: [[0.5, 0], [0.54, 1]] }
    mesh: { size: 0.04 }
    material: { model: neo-hookean, E: 1000, nu: 0.3, density: 1 }
    supports:
      - { at: { box: [[0.5, 0], [0.54, 0]] }, displacement: [0, 0] }
      - { at: { box: [[0.5, 1], [0.54, 1]] }, displacement: [0, 0] }

probes:
  - { name: chamber, at: [0.25, 0.5] }
  - { name: middle, solid: diaphragm, at: [0.5, 0.5] }

expect:
  - name: the chamber's growth
    of: fluid.sealedVolume - 0.5
    over: every-step
    during: [0.4, 1.2]
    value: flow * (t - 0.2)
    tolerance: 0.005
    source: The volume pumped
