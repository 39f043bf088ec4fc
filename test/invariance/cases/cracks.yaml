# Cracks in solids without a fluid.
a still crack under pressure:
  solids:
    - &plate
      name: plate
      shape: { polygon: [[0, 0], [1, 0], [0.93, 0.9], [0.04, 0.9]] }
      mesh: { size: 0.5 }
      material: { model: linear, E: 900, nu: 0.5 }
      supports: [&foot { name: foot, at: { box: [[0, 0], [1, 0]] }, displacement: [0, 0] }]
      loads: [&pull { at: &top { box: [[0, 0.9], [1, 0.9]] }, traction: [0.2, 1] }]
      cracks: [{ name: tip, path: &path [[0.02, 0.45], [0.43, 0.49]], pressure: 1 + x }]

a still crack in rubber:
  solids:
    - { <<: *plate, material: { model: neo-hookean, E: 100, nu: 0.5 }, cracks: &crack [{ name: tip, path: *path }] }

a crack along a thin notch:
  solids:
    - <<: *plate
      shape: { polygon: [[0, 0], [1, 0], [0.93, 0.9], [0.04, 0.9], [0.02, 0.4502], [0.43, 0.49], [0.02, 0.4498]] }
      cracks: *crack

a crack whose faces press together:
  solids:
    - <<: *plate
      material: &stiff { model: linear, E: 900, nu: 0.3, density: 2 }
      loads: [{ at: *top, traction: [0.3, -1] }]
      cracks: *crack

a crack that grows until the plate parts:
  solids: [{ <<: *plate, cracks: *crack, fracture: { toughness: 0, increment: 0.17, direction: max-hoop-stress } }]
  shows: [crack-start, separation]

a crack that its toughness arrests:
  solids:
    - <<: *plate
      material: *stiff
      cracks: *crack
      fracture: { toughness: 1e-3 * (x + 1e4 * grown ^ 4), increment: 0.1 }
  shows: [crack-start]

a crack that grows in time:
  time: { end: 0.8, step: 0.2 }
  solids:
    - <<: *plate
      material: *stiff
      loads: [{ at: *top, traction: [0.2 * t, t] }]
      cracks: *crack
      fracture: { toughness: 1e-3, increment: 0.1, maxSpeed: 0.4 }
  shows: [crack-start]

a crack that grows along the mesh of a viscoelastic plate:
  time: { end: 0.3, step: 0.1 }
  solids:
    - <<: *plate
      shape: { box: [[0, 0], [1, 0.9]] }
      mesh: { size: 0.1, cells: quadrilaterals, order: 1 }
      material: { model: neo-hookean, E: 900, nu: 0.3, density: 2, branches: [{ shear: 900, relaxationTime: 0.2 }] }
      supports: [*foot, { name: grip, at: *top, displacement: [0, "0.02 * ramp(t, 0.2)"] }]
      loads: []
      cracks: [{ name: tip, path: [[0, 0.4], [0.6, 0.4]] }]
      fracture: { toughness: 0.01 * (1 + tipSpeed / 0.1), increment: 0.1, maxSpeed: 0.6 }
  shows: [crack-start]

fatigue:
  solids:
    - <<: *plate
      material: *stiff
      cracks: *crack
      fracture: { toughness: 1, increment: 0.17, fatigue: { range: K, C: 1e-5, m: 3, threshold: 0.5, ratio: 0.1 } }
  shows: [crack-start]

a crack that starts by itself:
  solids:
    - <<: *plate
      shape: { polygon: [[0, 0], [1, 0], [0.93, 0.9], [0.04, 0.9], [0.03, 0.6], [0.5, 0.47], [0.02, 0.31]] }
      material: *stiff
      cracks: []
      fracture: { toughness: 2e-3, strength: 2, increment: 0.17, maxCracks: 1 }
  shows: [crack-start]

a crack through an extruded plate:
  solids:
    - <<: *plate
      extrude: [0, 0.3]
      mesh: { size: 0.5, order: 1, layers: 1 }
      material: *stiff
      supports: [{ name: foot, at: { box: [[0, 0, 0], [1, 0, 0.3]] }, displacement: [0, 0, 0] }]
      loads: [{ at: { box: [[0, 0.9, 0], [1, 0.9, 0.3]] }, traction: [0.2, 1 + z, 0] }]
      cracks: *crack

a crack that stops in a thin tough layer:
  solids:
    - <<: *plate
      material: *stiff
      regions:
        [{ shape: { polygon: [[0.55, 0.3], [0.56, 0.3], [0.63, 0.7], [0.62, 0.7]] }, material: *stiff, toughness: 1 }]
      cracks: *crack
      fracture: { toughness: 1e-4, increment: 0.4 }
  shows: [crack-start]

cracks that cross and meet:
  solids:
    - <<: *plate
      cracks:
        - { name: tip, path: *path, pressure: 2 }
        - { name: across, path: [[0.2, 0.3], [0.3, 0.66]], pressure: 9 }
        - { name: branch, path: [[0.3, 0.66], [0.55, 0.7]], pressure: 2 }

a crack that follows a thin notch:
  solids:
    - <<: *plate
      shape: { polygon: [[0, 0], [1, 0], [0.93, 0.9], [0.04, 0.9], [0.02, 0.4505], [0.225, 0.47], [0.02, 0.4495]] }
      cracks: *crack

a crack that a viscous liquid drives, with a lag:
  shows: [crack-start]
  time: { end: 0.2, step: 0.1 }
  solids:
    - <<: *plate
      material: { model: linear, E: 900, nu: 0.5, density: 0.01 }
      loads: []
      cracks: [{ name: tip, path: *path, fluid: { viscosity: 0.002, inflow: 0.02 + 0.01 * t, vapourPressure: -1 } }]
      fracture: { toughness: 0.02, increment: 0.06 }
