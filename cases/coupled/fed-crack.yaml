# A nozzle in a small hole slowly feeds fluid to a crack in a large plate, which grows from a half-length of 1 to 1.6.
# So slow a flow has one pressure throughout, and the volume pumped sets that and the length.
title: A crack that is fed with fluid
group: coupled
parameters:
  E: 1000
  nu: 0.25
  modulus: E / (1 - nu^2)
  toughness: 0.08
  nozzle: 0.05
  flow: 0.0066
  speed: flow / (2 * pi * nozzle^2)
time: { end: 10, step: 0.5 }

fluid:
  density: 0.001
  viscosity: 1e-6
  grid:
    box: [[-1.9, -0.2], [1.9, 0.2]]
    size: 0.05
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: wall }

obstacles:
  - { name: nozzle, shape: { circle: { center: [0, 0], radius: nozzle } }, velocity: [speed * x, speed * y] }

solids:
  - name: plate
    shape: { box: [[-20, -20], [20, 20]] }
    holes: [{ circle: { center: [0, 0], radius: 0.12 } }]
    mesh: { size: 5 }
    material: { model: linear, E: E, nu: nu, density: 0.001 }
    supports:
      - { at: { point: [0, -20] }, displacement: [0, 0] }
      - { at: { point: [0, 20] }, displacement: [0, null] }
    cracks:
      - { name: right, path: [[0.12, 0], [1, 0]] }
      - { name: left, path: [[-0.12, 0], [-1, 0]] }
    fracture: { toughness: toughness, increment: 0.025 }

probes:
  - { name: hole, at: [0, 0.09] }

expect:
  - name: pressure
    of: hole.p
    over: every-step
    during: &growing [5.5, 10]
    value: (2 * modulus * toughness^2 / (pi * flow * t))^(1/3)
    tolerance: 0.05
    source: &reference Sneddon's pressurised crack, growing at J = toughness under a given volume
  - name: half-length
    of: 0.12 + (right.length + left.length) / 2
    over: every-step
    during: *growing
    value: (modulus * (flow * t)^2 / (4 * pi * toughness))^(1/3)
    tolerance: 0.05
    source: *reference
