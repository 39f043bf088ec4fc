# A notched plate stands from the floor to the ceiling of a square duct, and fills half its width. The flow passes round
# both sides, at Re = 25 by the plate's width, and tears it in two. No experiment is compared: the references are
# conservation laws and symmetry. `h` is the size of the cells at the plate, and sets the step too, and `element`,
# the size of the solid's elements, unless that is given.
# The default is too coarse for the forces: see docs/validation.md. The entries of `expect` are written for it.
title: A plate that tears in a duct
group: coupled
long: true
parameters: { U: 1, h: 0.0625, element: 0.8 * h, step: 0.64 * h, toughness: 0.2 }
time: { end: 2.24, step: step }
output: { every: 3 }

fluid:
  density: 1
  viscosity: 0.02
  grid:
    box: [[0, 0, -0.5], [3, 1, 0.5]]
    size: 5 * h
    refine:
      - { box: [[0.95, 0, -0.5], [1.325, 1, 0.5]], size: h }
  boundaries:
    xmin: { velocity: ["4 * U * y * (1 - y) * (1 - 4 * z^2) * ramp(t, 2)", 0, 0] }
    xmax: outflow
    ymin: wall
    ymax: wall
    zmin: wall
    zmax: wall

solids:
  - name: plate
    shape: { box: [[1, 0, -0.25], [1.05, 1, 0.25]] }
    mesh: { size: element, layers: ceil(0.1 / element) }
    material: { model: neo-hookean, E: 5000, nu: 0.3, density: 10 }
    supports:
      - { name: floor, at: { box: [[1, 0, -0.25], [1.05, 0, 0.25]] }, displacement: [0, 0, 0] }
      - { name: ceiling, at: { box: [[1, 1, -0.25], [1.05, 1, 0.25]] }, displacement: [0, 0, 0] }
    cracks:
      - { name: notch, path: [[1.05, 0.5], [1.025, 0.5]] }
    fracture: { toughness: toughness, increment: 0.005, maxSpeed: 0.0625 }

probes:
  - { name: lip, solid: plate, at: [1.05, 0.45, 0] }
  - { name: left, at: [1.05, 0.5, -0.375] }
  - { name: right, at: [1.05, 0.5, 0.375] }
  - { name: wake, at: [1.4, 0.5, 0] }

expect:
  - &pieces { of: plate.pieces, value: 2, within: 0, source: The load goes on rising once J has passed the toughness }
  - &rests
    name: the notch rests below the toughness
    of: (notch.J < toughness) * (notch.length - 0.025)
    over: max
    value: 0
    within: 1e-9
    source: Griffith's criterion
  - &mass
    name: inflow equals outflow
    of: flux.xmin + flux.xmax
    over: every-step
    value: 0
    within: 0.0022
    source: Conservation of mass, to 0.5% of the full inflow of 4/9
  - &straight { name: it runs straight, tip: notch, path: [[1.025, 0.5], [1, 0.5]], within: 0.001, source: &mirror Symmetry }
  - &across { name: no force across the duct, of: "hypot(plate.fy, plate.fz) / plate.fx", over: max, value: 0, within: 0.005, source: *mirror }
  - &sides { name: the flow round the two sides, of: left.ux / right.ux, over: every-step, value: 1, tolerance: 0.005, source: *mirror }
  - { name: J at the two ends of the front, of: notch.frontJ0, like: { of: notch.frontJ2 }, tolerance: 0.01, source: *mirror }
  - &supports
    name: the supports bear a steady flow's force
    set: &steady { time: null, U: 0.3 }
    of: floor.rx + ceiling.rx
    like: { of: -plate.fx }
    tolerance: 0.001
    source: Equilibrium
  - name: K from the integral and from the opening
    set: *steady
    of: notch.KI
    like: { of: notch.correlatedKI }
    tolerance: 0.04
    source: Displacement correlation, which is good to about 4%
  # The coarse variant has cells and steps 3.2 times as large, and ends once the plate has parted. Its linear elements are too
  # stiff, so the toughness is lower. These references hold on any grid, and keep their limits.
  - <<: *pieces
    long: false
    set: &coarse { h: 0.2, time.end: 1.536, toughness: 0.01, solids.0.mesh.order: 1, solids.0.fracture.increment: 0.01 }
  - { <<: *rests, long: false, set: *coarse }
  - { <<: *mass, long: false, set: *coarse }
  - { <<: *straight, long: false, set: *coarse }
  - { <<: *across, long: false, set: *coarse }
  - { <<: *sides, long: false, set: *coarse }
  - { <<: *supports, long: false, set: { <<: *steady, h: 0.2, solids.0.mesh.order: 1 } }
  - name: the force by two linear solvers, through parting
    set: { <<: *coarse, solver.method: iterative }
    of: plate.fx
    over: history
    like: { set: *coarse }
    tolerance: 1e-5
    source: "A consistency check: our own run with the direct solver"
