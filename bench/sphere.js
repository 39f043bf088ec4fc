// Steady flow past a sphere in a channel, as changes to a built-in case.
export const BASE = "cylinder-3d";
export const box = (...corners) => [corners.slice(0, 3), corners.slice(3)];
const CHANNEL = box(0, 0, 0, 2, 1, 1);
export const SPHERE = { sphere: { center: [0.7, 0.5, 0.5], radius: 0.2 } };

/** At Re = 20, with so many cells across the channel, or on a grid. */
export const flow = (cells, shape = SPHERE, changes = {}) => ({
  expect: null,
  "solver.method": "iterative",
  "fluid.order": 1,
  "fluid.viscosity": 0.02,
  "fluid.grid": { box: CHANNEL, ...(cells > 0 ? { cells: [2 * cells, cells, cells] } : cells) },
  "fluid.boundaries": {
    xmin: { velocity: [1, 0, 0] },
    xmax: "outflow",
    ymin: "slip",
    ymax: "slip",
    zmin: "slip",
    zmax: "slip",
  },
  obstacles: [{ name: "body", shape }],
  ...changes,
});
