// Small cases that between them use every sum over the fluid. Each is a built-in case and its changes.
import { readCase } from "../../../dist/case/read-case.js";
import { simulate } from "../../../dist/fsfi/simulate.js";
import { Stopwatch } from "../../../dist/platform/stopwatch.js";
import { fileLoadersOf, findCase, openCase } from "../../../dist/run/case-files.js";
import { overridesOf } from "../../../dist/run/run-case.js";

const box = (...corners) => [corners.slice(0, corners.length / 2), corners.slice(corners.length / 2)];
const SIDES = {
  xmin: { velocity: [1, 0, 0] },
  xmax: "outflow",
  ymin: "slip",
  ymax: "slip",
  zmin: "wall",
  zmax: "slip",
};
const BALL = { name: "ball", shape: { sphere: { center: [0.9, 0.48, 0.53], radius: 0.25 } } };
const PLATE = { name: "plate", shape: { box: box(0.7, 0.2, 0.3, 0.702, 0.7, 0.8) } };
const channel = (cells, changes) => [
  "cylinder-3d",
  {
    "fluid.order": 1,
    "fluid.viscosity": 0.05,
    "fluid.grid": { box: box(0, 0, 0, 2, 1, 1), cells: [2 * cells, cells, cells] },
    "fluid.boundaries": SIDES,
    probes: [{ name: "wake", at: [1.5, 0.5, 0.5] }],
    ...changes,
  },
];
const ITERATIVE = { "solver.method": "iterative" };

export const SCENES = {
  "steady 3D flow": channel(10, { ...ITERATIVE, obstacles: [BALL] }),
  "a thin plate before a resistance": channel(6, {
    obstacles: [PLATE],
    "fluid.boundaries": { ...SIDES, xmax: { pressure: 3, resistance: 5 } },
  }),
  "a moving 3D body": channel(6, {
    ...ITERATIVE,
    time: { end: 0.3, step: 0.1 },
    obstacles: [
      { name: "cube", shape: { box: box(0.55, 0.3, 0.35, 0.95, 0.7, 0.75) }, displacement: ["t", "t / 2", 0] },
    ],
  }),
  "a wall that slides along a slanted slit": [
    "slit",
    { w: 3e-4, y0: 0.003, slope: 0.37, "obstacles.1.velocity": ["1e-4 * (1 + 50 * x)", 0] },
  ],
  "a towed disc": ["towed-disc", { h: 0.1, time: { end: 0.6, step: 0.15 } }],
  "a sealed flow with an exact solution": ["kovasznay", {}],
  "a moving patch of order 2": ["oscillating-disc", { "time.end": 0.025 }],
  "a diaphragm that seals a chamber": ["diaphragm", { "time.end": 0.16 }],
  "a crack that is fed": ["fed-crack", { "time.end": 1 }],
  "a floating block under pressure": [
    "landing-block",
    { "time.end": 0.02, "fluid.grid.size": 0.08, "fluid.boundaries.ymax": { pressure: 50 }, element: 0.1 },
  ],
  "a valve that shuts": [
    "valve",
    { mu: 5e-3, time: { end: 3, step: 0.5 }, "fluid.roughness": 2e-3, "coupling.tolerance": 1e-7 },
  ],
  "a 3D block, monolithic": [
    "block-in-channel",
    {
      ...ITERATIVE,
      time: { end: 0.08, step: 0.04 },
      "coupling.method": "monolithic",
      "solids.0.mesh": { size: 0.1, cells: "quadrilaterals" },
      "solids.0.material.density": 1000,
      "fluid.order": 1,
      "fluid.grid": { box: box(0, 0, 0, 1.5, 0.4, 0.4), cells: [14, 5, 5] },
    },
  ],
  "a filament that breaks": [
    "filament",
    {
      U: 1.5,
      time: { end: 2.6, step: 0.04 },
      "fluid.grid": { box: box(0, 0, 5, 3), size: 0.5, refine: [{ box: box(2, 1, 2.2, 2), size: [0.04, 0.08] }] },
      "solids.0.mesh.size": 0.04,
      "solids.0.fracture.increment": 0.005,
    },
  ],
};

/** The history, events and crack path of a scene. */
export function play(name, cluster) {
  const [source, set] = SCENES[name];
  const file = findCase(source);
  const { model } = readCase(openCase(file), overridesOf({ ...set, expect: null }, "set"), fileLoadersOf(file));
  const played = { rows: [], events: [], path: [], unknowns: [], warnings: [] };
  for (const result of simulate(model, new Stopwatch(), undefined, undefined, cluster)) {
    played.rows.push(Object.fromEntries(result.values));
    played.events.push(...result.events);
    played.path.push(...result.tipPositions.map(({ position }) => position));
    played.unknowns.push(result.unknowns.fluid);
    played.warnings.push(...result.warnings);
  }
  return played;
}
