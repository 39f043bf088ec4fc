# A nozzle pumps fluid into a ring that is cracked on its inside. The ring seals the fluid in until it bursts.
title: A vessel that bursts
group: coupled
parameters:
  inner: 0.4
  outer: 0.5
  E: 1e4
  nu: 0.3
  nozzle: 0.1
  flow: 0.004
  speed: flow / (2 * pi * nozzle^2)
  # The volume that the whole ring takes in for a unit of pressure, by Lamé's solution in plane strain.
  compliance: 2 * pi * inner^2 * (1 + nu) / E * ((1 - 2 * nu) * inner^2 + outer^2) / (outer^2 - inner^2)
time: { end: 3, step: 0.04 }

fluid:
  density: 1
  viscosity: 0.01
  grid:
    box: [[-0.8, -0.8], [1.2, 0.8]]
    size: 0.08
    refine:
      - { box: [[0.4, -0.02], [0.55, 0.02]], size: 0.02 }
  boundaries: { xmin: wall, xmax: outflow, ymin: wall, ymax: wall }

obstacles:
  - name: nozzle
    shape: { circle: { center: [0, 0], radius: nozzle } }
    velocity: ["speed * x * ramp(t, 0.4)", "speed * y * ramp(t, 0.4)"]

solids:
  - name: vessel
    shape: { circle: { center: [0, 0], radius: outer } }
    holes: [{ circle: { center: [0, 0], radius: inner } }]
    mesh: { size: 0.06 }
    material: { model: neo-hookean, E: E, nu: nu, density: 1 }
    supports:
      - { at: { point: [-outer, 0] }, displacement: [0, 0] }
      - { at: { point: [-inner, 0] }, displacement: [null, 0] }
    cracks:
      - { name: flaw, path: [[inner, 0], [0.44, 0]] }
    fracture: { toughness: 0.05, increment: 0.012, maxSpeed: 0.15 }

probes:
  - { name: inside, at: [-0.25, 0] }

expect:
  - name: the pressure in a whole ring
    set: { solids.0.cracks: [], solids.0.fracture: null, time.end: 1 }
    of: inside.p
    value: flow * 0.8 / compliance
    tolerance: 0.01
    source: Lamé's thick-walled cylinder, with the volume pumped
  - { name: it is sealed at first, of: fluid.sealedVolume, over: first, value: pi * (inner^2 - nozzle^2), tolerance: 0.005, source: Geometry }
  - { name: it bursts, of: flaw.length, value: outer - inner, tolerance: 0.01, source: "The crack runs along a radius, by symmetry" }
  - { name: it is open at last, of: fluid.sealedVolume, value: 0, within: 0, source: Geometry }
  - { name: what is pumped flows out, of: flux.xmax, value: flow, tolerance: 0.01, source: Conservation of mass }
