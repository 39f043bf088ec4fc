// Times a step of the flow in a crack against the number of its facets, and the built-in KGD cases.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { injectedFlow } from "../dist/fracture/crack-flow/injection.js";
import { runCase } from "../dist/index.js";
import { DirectSolver } from "../dist/linalg/direct/direct-solver.js";
import { meshRegion } from "../dist/mesh/meshers/delaunay/mesh-region.js";
import { SolidBody } from "../dist/solid/solid-body.js";

const TARGET_SECONDS = 30;
const STEPS = 4;
const processorSeconds = () => process.cpuUsage().user / 1e6;

/** A strip two cells high with a crack of so many facets, which a viscous liquid fills from end to end. */
function secondsPerStep(length) {
  const [min, max] = [
    [0, -1],
    [length + 2, 1],
  ];
  const points = [min, [max[0], -1], max, [0, 1]];
  const path = Array.from({ length: length + 1 }, (_, x) => [x, 0]);
  const region = { shape: { kind: "polygon", points }, holes: [] };
  const mesh = meshRegion({ region, size: 1, cracks: [{ name: "tip", path }], marks: [] });
  const supports = [-1, 1].map((y) => ({
    at: { box: { min: [0, y], max: [max[0], y] } },
    displacement: [() => 0, () => 0],
  }));
  const material = { model: "linear", E: 1e9, nu: 0.25 };
  const problem = { name: "strip", order: 2, material, density: 1, supports, loads: [], crackPressures: [] };
  const body = new SolidBody({ ...problem, hasCrackFlow: true }, mesh, new DirectSolver());
  const injections = [{ crack: 0, point: [0, 0], viscosity: 1e-3 / length ** 2, inflow: () => 1e-3 * length }];
  const stepFrom = (state) =>
    body.beginStep(state, state.time + 1, { terms: [injectedFlow(body, state, state.time + 1, injections)] }).solve();
  let state = stepFrom(body.initialState(true, 1));
  const start = processorSeconds();
  for (let step = 0; step < STEPS; step++) state = stepFrom(state);
  return { facets: body.discretisation.crackSpace.pairs.length, seconds: (processorSeconds() - start) / STEPS };
}

secondsPerStep(200);
const sizes = [200, 800, 3200].map(secondsPerStep);
console.log("  facets  ms for a step  per facet, against the smallest");
for (const { facets, seconds } of sizes) {
  const ratio = seconds / facets / (sizes[0].seconds / sizes[0].facets);
  console.log(`${facets}`.padStart(8) + (1e3 * seconds).toFixed(0).padStart(15) + ratio.toFixed(2).padStart(33));
}

const out = mkdtempSync(join(tmpdir(), "fsfi-bench-"));
try {
  for (const [name, kappa] of [
    ["kgd", 0.5],
    ["kgd-lag", 0.3167],
  ]) {
    const start = processorSeconds();
    await runCase(name, { out: join(out, name), set: { kappa }, threads: 1 });
    const seconds = processorSeconds() - start;
    console.log(
      `${name}, kappa ${kappa}: ${seconds.toFixed(1)} s, ${(seconds / TARGET_SECONDS).toFixed(2)} of the time target`,
    );
  }
} finally {
  rmSync(out, { recursive: true, force: true });
}
