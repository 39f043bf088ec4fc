# The pressure bends a flap onto its seat. The film between them bears the load for a long time, and drains ever more
# slowly. In a thin fluid the flap lands at once, and its tip seals.
title: A flap valve that shuts
group: gaps
parameters:
  p: 5
  mu: 0.05
  # The flow past the unbent flap, by the cubic law.
  open: p * 0.03^3 / (12 * mu * 0.2)
time: { end: 2, step: 0.05 }

fluid:
  density: 20 * mu
  viscosity: mu
  grid: { box: [[0, 0], [2, 1]], cells: [26, 13] }
  boundaries: { xmin: { pressure: "p * ramp(t, 0.4)" }, xmax: { pressure: 0 }, ymin: wall, ymax: wall }

obstacles: [{ name: seat, shape: { box: [[1.13, 0.6], [1.4, 1.1]] } }]

solids:
  - name: flap
    shape: { box: [[0.85, 0], [1.1, 0.8]] }
    mesh: { size: 0.12 }
    material: { model: neo-hookean, E: 2000, nu: 0.3, density: 1 }
    supports: [{ name: foot, at: { box: [[0.85, 0], [1.1, 0]] }, displacement: [0, 0] }]

probes: [{ name: tip, solid: flap, at: [1.1, 0.8] }]

expect:
  - { name: the force, of: flap.fx, value: 2.552, tolerance: 0.01, source: &film "Reynolds' equation on an elastic flap, by bench/references/flap_valve.py" }
  - { name: the gap at the tip, of: 0.03 - tip.dx, value: 0.00856, tolerance: 0.03, source: *film }
  - name: the force when shut
    set: &thin { mu: 5e-5, time.end: 1.2 }
    of: flap.fx
    over: every-step
    during: [0.8, 1.2]
    value: p * 0.795
    tolerance: 0.03
    source: The whole pressure on the height of the bent flap
  - { name: the leak, set: *thin, of: flux.xmax / open, over: every-step, during: [0.8, 1.2], value: 0, within: 0.005, source: A shut valve passes nothing }
  - { name: the fluid's volume, set: *thin, of: fluid.massDefect, over: every-step, value: 0, within: 0.01, source: Conservation of mass }
