# A load from outside breaks the soft part of a channel's wall while fluid flows through. Fluid and material are those
# of Sudhakar (2015), section 4.4.2; the geometry, the load and the toughness are ours.
title: A channel's wall that is broken from outside
group: coupled
time: { end: 3, step: 0.03 }

fluid:
  density: 1
  viscosity: 0.01
  grid:
    box: [[0, 0], [4, 1.4]]
    size: 0.14
    refine:
      - { box: [[1.95, 0.85], [2.05, 1.1]], size: 0.035 }
  boundaries:
    xmin: { velocity: ["(y < 1) * 4 * y * (1 - y) * ramp(t, 1)", 0] }
    xmax: outflow
    ymin: wall
    ymax: outflow

obstacles:
  - { name: upstream, shape: { box: [[-0.1, 1], [1.4, 1.1]] } }
  - { name: downstream, shape: { box: [[2.6, 1], [4.1, 1.1]] } }

solids:
  - name: wall
    shape: { box: [[1.4, 1], [2.6, 1.1]] }
    mesh: { size: 0.05 }
    material: { model: neo-hookean, E: 10000, nu: 0.3, density: 50 }
    supports:
      - { at: { box: [[1.4, 1], [1.4, 1.1]] }, displacement: [0, 0] }
      - { at: { box: [[2.6, 1], [2.6, 1.1]] }, displacement: [0, 0] }
    loads:
      - { at: { box: [[1.7, 1.1], [2.3, 1.1]] }, traction: [0, "-12 * ramp(t, 2)"] }
    cracks:
      - { name: notch, path: [[2, 1], [2, 1.04]] }
    fracture: { toughness: 0.2, increment: 0.012, maxSpeed: 0.2 }

expect:
  - { of: wall.pieces, value: 2, within: 0, source: "Sudhakar (2015), section 4.4.2" }
  - name: inflow equals outflow
    of: flux.xmin + flux.xmax + flux.ymax
    over: every-step
    value: 0
    within: 0.0033
    source: Conservation of mass, to 0.5% of the full inflow of 2/3
