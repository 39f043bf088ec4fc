import { expect, it } from "vitest";
import { run } from "../runs.js";

/** A stiff block on a soft foot, which moves without turning. So its whole face passes a grid line at once. */
const BLOCK = `
parameters: { n: 8, x0: 0.75, E: 1e4, U: 1 }
fluid:
  density: 1e-3
  viscosity: 1
  grid: { box: [[0, 0], [2, 1]], cells: [2 * n, n] }
  boundaries: { xmin: { velocity: ["4 * U * y * (1 - y)", 0] }, xmax: outflow, ymin: wall, ymax: wall }
solids:
  - name: block
    shape: { box: [[x0, -0.1], [x0 + 0.3, 0.45]] }
    mesh: { size: 0.15 }
    material: { model: linear, E: 1e5 * E, nu: 0.3 }
    regions: [{ shape: { box: [[x0, -0.1], [x0 + 0.3, -0.05]] }, material: { model: linear, E: E, nu: 0.3 } }]
    supports:
      - { at: { box: [[x0, -0.1], [x0 + 0.3, -0.1]] }, displacement: [0, 0] }
      - { at: { box: [[x0, 0.45], [x0 + 0.3, 0.45]] }, displacement: [null, 0] }
probes: [{ name: head, solid: block, at: [x0, 0.45] }]
`;

/** Places the block so that the load on either side of the line would take it to the other side. */
function stallAt(n) {
  const [before, after] = [-1e-6, 1e-6].map(
    (offset) => 1e8 * run(BLOCK, `n=${n}`, `x0=${0.75 + offset}`, "E=1e12").final("head.dx"),
  );
  const [U, middle] = [Math.sign(before - after), (before + after) / 2];
  const { results, final } = run(BLOCK, `n=${n}`, `U=${U}`, `x0=${0.75 - U * middle}`);
  return {
    jump: Math.abs(before - after) / middle,
    miss: Math.abs((U * final("head.dx")) / middle - 1),
    stalls: results[0].fallbacks.stalledSteadyCoupling,
  };
}

it("a stalled steady coupling ends within the load's jump at a grid line, which vanishes with the cells", () => {
  const levels = [8, 16, 32].map(stallAt);
  for (const { jump, miss, stalls } of levels) {
    expect(stalls).toBe(1);
    expect(miss).toBeLessThan(jump);
  }
  expect(Math.log2(levels[0].jump / levels[2].jump) / 2).toBeGreaterThan(0.9);
});
