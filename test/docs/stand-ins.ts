import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { ELL } from "../formats/surfaces/samples.js";
import { GEL, ramp } from "../tools/fit/curves.js";
import { blocksOf, textOf } from "./pages.js";

const blocksNamed = (page, name) => blocksOf(textOf(page)).filter((block) => block.name === name);
const sets = (...assignments) => assignments.flatMap((assignment) => ["--set", assignment]);

/** An octahedron in mm, of volume 4/3 · 500 · 400 · 400. */
function partStl() {
  const facets = [0, 1, 2, 3, 4, 5, 6, 7].map((octant) => {
    const [x, y, z] = [1, 2, 4].map((bit) => (octant & bit ? -1 : 1));
    const corners = [`${500 * x} 0 0`, `0 ${400 * y} 0`, `0 0 ${400 * z}`];
    const loop = (x * y * z > 0 ? corners : corners.reverse()).map((corner) => `vertex ${corner}\n`).join("");
    return `facet normal 0 0 0\nouter loop\n${loop}endloop\nendfacet\n`;
  });
  return `solid part\n${facets.join("")}endsolid part\n`;
}

function offOf({ vertices, faces }) {
  const rows = [[vertices.length, faces.length, 0], ...vertices, ...faces.map((face) => [face.length, ...face])];
  return `OFF\n${rows.map((row) => row.join(" ")).join("\n")}\n`;
}

function gelTests() {
  const rates = Object.entries({ "slow.csv": 0.003, "medium.csv": 0.03, "fast.csv": 0.3 });
  return Object.fromEntries(rates.map(([name, rate], seed) => [name, ramp(GEL, rate, 200, { noise: 0.01, seed })]));
}

/** The files that a page takes its reader to have. */
export function filesFor(page) {
  const stalk = blocksNamed("docs/tutorial.md", "stalk.yaml").map(({ body }) => body);
  return {
    "part.stl": partStl(),
    "shape.off": offOf(ELL),
    "job.json": JSON.stringify({ surface: ELL, grid: { box: [Array(3).fill(-1), [3, 3, 3]], cells: [3, 3, 3] } }),
    // What Gmsh 4.15 makes of blade.geo in docs/how-to/own-geometry.md.
    "blade.msh": readFileSync(new URL("given/blade.msh", import.meta.url)),
    ...(["docs/reference/fit.md", "docs/how-to/soft-matter.md"].includes(page) ? gelTests() : {}),
    ...(page === "docs/tutorial.md" ? {} : { "stalk.yaml": stalk.join("") }),
  };
}

/** Has the parameters, columns, tips and keys that the fragments of docs/reference/reference-values.md speak of. */
const HOST = `parameters: { U: 1, H: 10 }
time: { end: 4, step: 2 }
fluid:
  density: 1
  viscosity: 10
  grid: { box: [[0, 0], [20, H]], size: 2 }
  boundaries: { xmin: { velocity: ["4 * U * y * (H - y) / H^2", 0] }, xmax: outflow, ymin: wall, ymax: wall }
  exact: { velocity: ["4 * U * y * (H - y) / H^2", 0] }
obstacles: [{ name: disc, shape: { circle: { center: [3, 5], radius: 1 } } }]
solids:
  - name: plate
    shape: { box: [[8, 3], [12, 7]] }
    material: { model: linear, E: 1e5, nu: 0.3, density: 1 }
    supports: [{ at: { box: [[8, 3], [12, 3]] }, displacement: [0, 0] }]
    cracks: [{ name: left, path: [[8, 4], [9, 4]] }, { name: right, path: [[12, 6], [11, 6]] }]
`;

/** The whole case that an unnamed YAML block is, or is a part of. */
export function caseOf(body) {
  if (body.startsWith("corpus:")) {
    return `${HOST}expect:\n  - { tip: left, path: [[8, 4], [9, 4]], within: 1, source: A file, ${body.trim()} }\n`;
  }
  return /^(?:fluid|solids):/m.test(body) ? body : HOST + body;
}

/** A filament on a far coarser grid, and weak enough to break within four long steps. */
const COARSE_FILAMENT = sets(
  "fluid.grid.size=1",
  "fluid.grid.refine.0.size=0.15",
  "solids.0.mesh.size=0.05",
  "solids.0.fracture={ toughness: 0.02, increment: 0.025, maxSpeed: 0.05 }",
  "time={ end: 2, step: 0.5 }",
  "output.every=100",
);

/** They come before a command's own changes, which therefore still count. */
const SHORTER = {
  filament: COARSE_FILAMENT,
  "mine.yaml": COARSE_FILAMENT,
  "stalk.yaml": sets("output.every=100"),
  "streamer.yaml": sets("time.end=30"),
  "l-panel": sets("solids.0.fracture.increment=80"),
  "part.yaml": sets("fluid.grid.size=2", "fluid.grid.refine.0.size=0.5"),
};

/** Studies whose own changes make them long, by page, command and case. These come last, and leave a step or two. */
const CUT_SHORT = {
  "docs/how-to/grid-and-step.md run stalk.yaml": sets("time.end=0.02"),
  "docs/reference/sweep.md sweep filament": [...COARSE_FILAMENT, ...sets("time.end=0.5")],
};

/** A page's command as the tests give it. */
export function shortened(page, [command, ...rest]) {
  if (command === "stress-test") return [command, ...rest, "--count", "4"];
  if (command !== "run" && command !== "sweep") return [command, ...rest];
  const [source, ...flags] = rest;
  return [command, source, ...(SHORTER[source] ?? []), ...flags, ...(CUT_SHORT[`${page} ${command} ${source}`] ?? [])];
}

/** The command for an unnamed block. A case is run for one step, and a fragment's form is checked. */
export function commandFor(body, file) {
  if (caseOf(body) !== body) return ["check", file];
  const { time, fluid } = parse(body);
  const isLarge = fluid?.grid.box[0].length === 3;
  return [
    "run",
    file,
    ...sets(...(time ? [`time.end=${time.step}`] : []), ...(isLarge ? ["fluid.grid.size=0.5"] : [])),
  ];
}
