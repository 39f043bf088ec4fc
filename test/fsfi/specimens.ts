/** A stubby filament on a coarse grid. L is the unit of length; those of mass and time stay. */
export const STRAND = `
parameters: { L: 1 }
time: { end: 2, step: 0.04 }
fluid:
  density: 1 / L^3
  viscosity: 0.02 / L
  grid: { box: [[0, 0], [3 * L, 2 * L]], size: 0.25 * L, refine: [{ box: [[0.9 * L, 0.8 * L], [1.3 * L, 1.2 * L]], size: 0.04 * L }] }
  boundaries: { xmin: { velocity: ["y * (2 - y / L) * ramp(t, 1.5)", 0] }, xmax: outflow, ymin: wall, ymax: wall }
solids:
  - name: strand
    shape: { box: [[1.01 * L, 0.5 * L], [1.11 * L, 1.5 * L]] }
    mesh: { size: 0.06 * L }
    material: { model: neo-hookean, E: 1500 / L, nu: 0.3, density: 10 / L^3 }
    supports:
      - { name: bottom, at: { box: [[0, 0.5 * L], [2 * L, 0.5 * L]] }, displacement: [0, 0] }
      - { name: top, at: { box: [[0, 1.5 * L], [2 * L, 1.5 * L]] }, displacement: [0, 0] }
    cracks: [{ name: notch, path: [[1.11 * L, L], [1.06 * L, L]] }]
    fracture: { toughness: 0.02, increment: 0.01 * L, maxSpeed: 0.125 * L }
probes: [{ name: lee, at: [1.3 * L, L] }]
`;

/** A static edge crack that runs right through. */
export const PLATE = `
solids:
  - name: plate
    shape: { box: [[0, -2], [1, 2]] }
    mesh: { size: 0.4 }
    material: { model: linear, E: 1e6, nu: 0 }
    supports: [{ name: foot, at: { box: [[0, -2], [1, -2]] }, displacement: [0, 0] }]
    loads: [{ at: { box: [[0, 2], [1, 2]] }, traction: [0, 1] }]
    cracks: [{ name: crack, path: [[0, 0], [0.5, 0]] }]
    fracture: { toughness: 1e-5, increment: 0.1 }
`;
