import { writeFileSync } from "node:fs";
import { nodeOnRanks } from "../../ranks.js";

/** Couette flow under gravity, which the wedge's wall follows: u = (y, 0), p = −2y. The wedge lies in the left third. */
export const COUETTE = `title: Couette
time: { end: 0.5, step: 0.1 }
output: { every: 1, checkpointEvery: 1 }
fluid:
  density: 1
  viscosity: 1
  bodyForce: [0, -2]
  grid: { box: [[0, 0], [3, 1]], cells: [12, 4] }
  initial: { velocity: [y, 0] }
  boundaries: { xmin: { velocity: [y, 0] }, xmax: { pressure: -2 * y }, ymin: wall, ymax: { velocity: [1, 0] } }
obstacles: [{ name: wedge, shape: { polygon: [[0.3, 0.3], [0.6, 0.3], [0.3, 0.7]] }, velocity: [y, 0] }]
probes: [{ name: far, at: [2.6, 0.4] }]
solver: { backend: petsc }
`;

/** A flow that starts from rest round a cylinder on the seam of two ranks, so that each step depends on those before. */
export const CHANNEL = `title: Channel
time: { end: 0.5, step: 0.1 }
output: { every: 1, checkpointEvery: 1 }
fluid:
  density: 1
  viscosity: 0.1
  grid: { box: [[0, 0], [3, 1]], cells: [12, 4] }
  boundaries: { xmin: { velocity: [4 * t * y * (1 - y), 0] }, xmax: outflow, ymin: wall, ymax: wall }
obstacles: [{ name: post, shape: { circle: { center: [1.45, 0.45], radius: 0.22 } } }]
probes: [{ name: far, at: [2.6, 0.4] }]
solver: { backend: petsc }
`;

const LIBRARY = new URL("../../../dist/index.js", import.meta.url).href;

/**
 * Runs the text of a script in a scratch folder, on so many ranks. There, `note(name, source, options)` runs a case and
 * keeps its result or refusal. This gives those by rank, and then by name.
 */
export async function notesOfRanks(folder, count, script) {
  const program = `import * as fs from "node:fs";
import { runCase } from ${JSON.stringify(LIBRARY)};
const rank = Number(process.env.OMPI_COMM_WORLD_RANK);
const notes = {};
const note = async (name, source, options) => {
  notes[name] = await runCase(source, { out: name, ...options }).catch(({ name, message }) => ({ refusal: name, message }));
};
${script}
fs.writeFileSync("notes-" + rank + ".json", JSON.stringify(notes));
`;
  writeFileSync(folder.path("script.mjs"), program);
  const { code, stdout, stderr } = await nodeOnRanks(count, ["script.mjs"], { cwd: folder.path() });
  if (code !== 0 || stdout || stderr) throw new Error(`The script ended with ${code}.\n${stdout}${stderr}`);
  return Array.from({ length: count }, (_, rank) => JSON.parse(folder.text(`notes-${rank}.json`)));
}
