# Solids without a fluid.
a linear beam under each kind of load:
  solids:
    - &beam
      name: beam
      shape: { box: [[0, 0], [1, 0.3]] }
      mesh: { size: 0.16, cells: quadrilaterals }
      material: { model: linear, E: 900, nu: 0.5, density: 2 }
      bodyForce: [x, -1]
      supports: [&root { name: root, at: { box: [[0, 0], [0, 0.3]] }, displacement: [0, 0] }]
      loads:
        - { at: { box: [[1, 0], [1, 0.3]] }, traction: [3 * y, 1] }
        - { at: { box: [[0, 0.3], [1, 0.3]] }, pressure: x }
        - { at: { point: [1, 0] }, force: [0.2, -0.3] }
  probes: &end [{ name: end, solid: beam, at: [0.93, 0.21] }]

a rubber beam that bends far:
  solids: [{ <<: *beam, material: { model: mooney-rivlin, c10: 20, c01: 5, density: 2 } }]
  probes: *end

linear elements in plane stress:
  solids:
    - <<: *beam
      plane: stress
      mesh: { size: 0.16, cells: quadrilaterals, order: 1 }
      material: { model: st-venant-kirchhoff, E: 300, nu: 0.3, density: 2 }
  probes: *end

fibres:
  solids:
    - <<: *beam
      material:
        {
          model: gasser-ogden-holzapfel,
          shear: 50,
          k1: 200,
          k2: 3,
          dispersion: 0.1,
          bulk: 500,
          fibres: [[1, x]],
          density: 2,
        }
  probes: *end

triangles round a hole and a region:
  solids:
    - <<: *beam
      mesh: { size: 0.2 }
      holes: [{ polygon: [[0.2, 0.1], [0.37, 0.12], [0.28, 0.2]] }]
      material: { model: neo-hookean, E: 900, nu: 0.3, density: 2 }
      regions: [{ shape: { box: [[0.62, -1], [2, 1]] }, material: { model: neo-hookean, E: 300, nu: 0.2 } }]
  probes: *end

a viscoelastic beam whose support shakes:
  time: &time { end: 0.2, step: 0.05 }
  solids:
    - <<: *beam
      material:
        model: ogden
        mu: [60, -5]
        alpha: [2.5, -2]
        density: 2
        branches: [{ shear: 40, relaxationTime: 0.1, thinningStress: 5 }]
      supports: [{ <<: *root, displacement: [t^3, -2 * t^3] }]
  probes: *end

a free beam that spins, with the energy-momentum scheme:
  time: { <<: *time, scheme: energy-momentum }
  solids:
    - <<: *beam
      material: &rubber { model: neo-hookean, E: 300, nu: 0.3, density: 2 }
      supports: []
      initial: { velocity: [-2 * y, 2 * x] }
  probes: *end

steps that adapt:
  time: { end: 0.2, step: 0.1, tolerance: 0.03 }
  solids: [{ <<: *beam, material: *rubber }]
  probes: *end

a 3D block:
  solids:
    - name: block
      shape: { box: [[0, 0, 0], [1, 0.5, 0.4]] }
      mesh: { size: 0.51, cells: quadrilaterals }
      material: { model: neo-hookean, E: 300, nu: 0.5 }
      supports: [{ name: root, at: { box: [[0, 0, 0], [0, 0.5, 0.4]] }, displacement: [0, 0, 0] }]
      loads: [{ at: { box: [[1, 0, 0], [1, 0.5, 0.4]] }, traction: [z, 2, 5 * y] }]
  probes: [{ name: end, solid: block, at: [0.93, 0.21, 0.1] }]

a beam that is pressed onto an obstacle:
  obstacles: [&ramp { name: ramp, shape: { polygon: [[0.3, -0.5], [1.4, -0.5], [1.4, 0.01], [0.3, -0.06]] } }]
  solids: [{ <<: *beam, material: *rubber, bodyForce: [0, -10] }]
  probes: *end

two solids that collide:
  time: *time
  solids:
    - { <<: *beam, material: *rubber, loads: [], supports: [] }
    - name: block
      shape: { box: [[0.57, 0.33], [0.88, 0.6]] }
      mesh: { size: 0.16, cells: quadrilaterals }
      material: *rubber
      initial: { velocity: [0.1, -0.5] }
  probes: *end
