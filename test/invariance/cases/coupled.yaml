# Solids in flow. The coupling's tolerance is tight, so that it hides nothing.
a beam in steady flow: &steady
  coupling: { tolerance: 1e-8 }
  fluid: &fluid
    density: 1.3
    viscosity: 0.1
    grid: { box: [[0, 0], [2, 1]], cells: [11, 6] }
    boundaries: &sides { xmin: { velocity: ["y * (2 - y) * ramp(t, 0.4)", 0] }, xmax: outflow, ymin: wall, ymax: slip }
  solids:
    - &beam
      name: beam
      shape: { box: [[0.62, 0.23], [0.83, 0.71]] }
      mesh: { size: 0.25, cells: quadrilaterals }
      material: { model: neo-hookean, E: 900, nu: 0.5, density: 2 }
      supports: [{ name: root, at: { box: [[0.62, 0.23], [0.83, 0.23]] }, displacement: [0, 0] }]
  probes: [{ name: end, solid: beam, at: [0.7, 0.71] }, { name: wake, at: [1.33, 0.44] }]

a beam that sways, by IQN-ILS: &sways
  <<: *steady
  time: { end: 0.3, step: 0.1 }

a linear beam that sways, by Aitken's method:
  <<: *sways
  coupling: { method: aitken, tolerance: 1e-8 }
  solids: [{ <<: *beam, material: { model: linear, E: 9000, nu: 0.5, density: 20 } }]

a free beam that is carried along, monolithic:
  <<: *sways
  coupling: { method: monolithic, tolerance: 1e-8 }
  solids: [{ <<: *beam, supports: [] }]

a diaphragm that seals a chamber:
  <<: *sways
  fluid: { <<: *fluid, boundaries: { <<: *sides, xmin: { velocity: [y * (1 - y) * t, 0] } } }
  solids:
    - <<: *beam
      shape: { box: [[0.62, 0], [0.83, 1]] }
      material: &rubber { model: neo-hookean, E: 900, nu: 0.3, density: 2 }
      supports:
        - { name: foot, at: { box: [[0.62, 0], [0.83, 0]] }, displacement: [0, 0] }
        - { name: head, at: { box: [[0.62, 1], [0.83, 1]] }, displacement: [0, 0] }

a block that lands on the floor:
  <<: *sways
  solids:
    - <<: *beam
      shape: { box: [[0.62, 0.04], [0.83, 0.71]] }
      material: { <<: *rubber, density: 50 }
      supports: []
      initial: { velocity: [0.1, -0.4 + x / 10] }

a flap that shuts on a rough seat:
  <<: *sways
  fluid: { <<: *fluid, roughness: 4e-3, boundaries: { <<: *sides, xmin: { pressure: 40 * t } } }
  obstacles: [{ name: seat, shape: { box: [[0.84, 0.6], [1.13, 1.2]] } }]
  solids:
    - <<: *beam
      shape: { box: [[0.62, 0], [0.83, 0.71]] }
      material: *rubber
      supports: [{ name: root, at: { box: [[0.62, 0], [0.83, 0]] }, displacement: [0, 0] }]

a still crack in steady flow:
  <<: *steady
  solids: [{ <<: *beam, mesh: { size: 0.25 }, cracks: [{ name: tip, path: [[0.62, 0.41], [0.72, 0.43]] }] }]

a crack that opens with a cavity:
  <<: *sways
  time: { end: 0.1, step: 0.1, fromSteady: true }
  fluid: { <<: *fluid, vapourPressure: -5 }
  solids:
    - <<: *beam
      mesh: { size: 0.25, order: 1 }
      material: *rubber
      cracks: [{ name: tip, path: [[0.62, 0.41], [0.72, 0.43]], pressure: 2 + 400 * t }]

a beam that the flow breaks:
  <<: *sways
  time: { end: 0.5, step: 0.1 }
  fluid: { <<: *fluid, viscosity: 0.01, vapourPressure: -1 }
  solids:
    - <<: *beam
      mesh: { size: 0.25, order: 1 }
      material: { <<: *rubber, E: 9000, density: 40 }
      cracks: [{ name: tip, path: [[0.62, 0.41], [0.72, 0.43]] }]
      fracture: { toughness: 2e-4 * (1 + tipSpeed / 0.02), increment: 0.06 }
  shows: [crack-start, separation]

a free beam that is thrown along a channel:
  <<: *sways
  fluid:
    <<: *fluid
    order: 2
    grid: { box: [[-1, 0], [2.5, 1]], cells: [14, 5] }
    boundaries: { xmin: { velocity: [t^2, 0] }, xmax: outflow, ymin: slip, ymax: slip }
  solids: [{ <<: *beam, material: *rubber, supports: [], bodyForce: [9 * t, 3 * t * x + 200 * t * (y - 0.47)] }]
  # Half the cells' size and step change the results by 5%.
  limits: { frame: 0.05 }

a 3D block in flow:
  time: { end: 0.1, step: 0.1 }
  coupling: { tolerance: 1e-8 }
  fluid:
    <<: *fluid
    grid: { box: [[0, 0, 0], [1.5, 1, 0.9]], cells: [4, 3, 3] }
    boundaries: { xmin: { velocity: [y * z, 0, 0] }, xmax: outflow, ymin: wall, ymax: slip, zmin: wall, zmax: slip }
  solids:
    - name: block
      shape: { box: [[0.41, 0.22, 0.25], [0.83, 0.72, 0.66]] }
      mesh: { size: 0.6, cells: quadrilaterals }
      material: *rubber
      supports: [{ name: root, at: { box: [[0.41, 0.22, 0.25], [0.83, 0.22, 0.66]] }, displacement: [0, 0, 0] }]
  probes: [{ name: end, solid: block, at: [0.6, 0.7, 0.4] }]

a beam that starts from its steady state:
  <<: *sways
  time: { end: 0.2, step: 0.1, fromSteady: true }
  fluid: { <<: *fluid, boundaries: { <<: *sides, xmin: { velocity: ["y * (2 - y) * (1 + t)", 0] } } }

a light beam that is let go under gravity:
  <<: *sways
  fluid: { <<: *fluid, bodyForce: [0, -2] }
  solids: [{ <<: *beam, material: { <<: *rubber, density: 1 }, supports: [], bodyForce: [0, -2] }]

a lining that is flush with the inlet:
  <<: *steady
  fluid: { <<: *fluid, boundaries: { <<: *sides, xmin: { velocity: [y - 0.3, 0] } } }
  solids:
    - <<: *beam
      shape: { box: [[0, 0], [2, 0.3]] }
      mesh: { size: 0.5, cells: quadrilaterals }
      material: *rubber
      supports: [{ name: root, at: { box: [[0, 0], [2, 0]] }, displacement: [0, 0] }]
  probes: [{ name: top, solid: beam, at: [0.7, 0.3] }]
