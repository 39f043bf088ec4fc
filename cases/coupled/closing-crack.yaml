# A notched beam is bent open and let go. Its crack claps shut and opens again as it swings.
title: A crack that opens and shuts
group: coupled
parameters: { element: 0.05 }
time: { end: 2, step: 0.01 }

solids:
  - name: beam
    shape: { box: [[0, 0], [1, 0.2]] }
    mesh: { size: element }
    material: { model: neo-hookean, E: 1000, nu: 0.3, density: 1 }
    supports: [{ at: { box: [[0, 0], [0, 0.2]] }, displacement: [0, 0] }]
    loads: [{ at: { box: [[1, 0], [1, 0.2]] }, traction: [0, "-0.4 * ramp(t, 0.5) * (1 - ramp(max(0, t - 0.5), 0.1))"] }]
    cracks: [{ name: notch, path: [[0.3, 0.2], [0.3, 0.1]] }]

probes:
  - { name: near, solid: beam, at: [0.299999, 0.2] }
  - { name: far, solid: beam, at: [0.300001, 0.2] }

expect:
  - name: it shuts without overlap
    of: (far.dx - near.dx) / element
    over: min
    during: &free [0.6, 2]
    value: 0
    within: 0.01
    source: Its faces cannot pass through each other
  - { name: no energy gained, of: energy.kinetic + energy.stored, over: rise, during: *free, value: 0, within: 0.001, source: Conservation of energy }
