import { expect, it, vi } from "vitest";
import { ContactSolver } from "../../src/contact/solver.js";
import { run } from "../fsfi/runs.js";

/** Blocks with equal meshes slide by a hair, so each node's constraint nearly repeats that of the node opposite. */
const SLIDING = `
time: { end: 1, step: 0.25 }
solids:
  - name: lower
    shape: { box: [[0, 0], [1, 0.5]] }
    mesh: { size: 0.15 }
    material: &steel { model: linear, E: 100, nu: 0.3, density: 1 }
    supports: [{ at: { box: [[0, 0], [1, 0]] }, displacement: [0, 0] }]
  - name: upper
    shape: { box: [[0, 0.5], [1, 1]] }
    mesh: { size: 0.15 }
    material: *steel
    supports: [{ at: { box: [[0, 1], [1, 1]] }, displacement: [t / 1000, -t / 20] }]
`;

it("bounds the overlap that a stalled contact leaves by the step, so that it vanishes with the step", () => {
  const { enforce } = ContactSolver.prototype;
  let overlap = 0;
  vi.spyOn(ContactSolver.prototype, "enforce").mockImplementation(function (system) {
    const solids = enforce.call(this, system);
    const pairs = this.pairsAt(solids.map(({ state }) => state.displacement));
    overlap = Math.max(overlap, ...pairs.map(({ gap }) => -gap));
    return solids;
  });
  for (const step of [1 / 4, 1 / 16, 1 / 64]) {
    overlap = 0;
    const { results } = run(SLIDING, `time.step=${step}`);
    expect(results.at(-1).fallbacks.unsettledContact).toBeGreaterThan(0);
    expect(overlap).toBeLessThan(1e-4 * (step / 20));
  }
  vi.restoreAllMocks();
});
