import { describe, expect, it } from "vitest";
import { DirectSolver } from "../../src/linalg/direct-solver.js";
import { buildGrid } from "../../src/mesh/graded-grid.js";
import { seeded } from "../random.js";
import { given, steadyFlow, tools, zero } from "./flows.js";

/** The growth of a vector under repeated products, which is the largest eigenvalue's size. */
function growth(size, apply) {
  let vector = Float64Array.from({ length: size }, seeded(1));
  let logarithm = 0;
  for (let round = 0; round < 20; round++) {
    const next = new Float64Array(size);
    apply(vector, next);
    const norm = Math.sqrt(next.reduce((sum, x) => sum + x * x, 0));
    if (round >= 10) logarithm += Math.log(norm) / 10;
    vector = next.map((x) => x / norm);
  }
  return Math.exp(logarithm);
}

/** The drag on a body, and the ratio of the unscaled matrix's largest eigenvalue to its least. */
function measure(problem, loop) {
  const solver = new DirectSolver();
  const matrices = [];
  const factorise = (own, positions) => {
    matrices.push(own);
    solver.factorise(own, positions);
  };
  const solve = (load, field) => solver.solve(load, field);
  const { space, force } = steadyFlow(problem, [loop], undefined, { ...tools, solver: { factorise, solve } });
  return {
    drag: force[0],
    condition: growth(space.size, (x, y) => matrices.at(-1).multiply(x, y)) * growth(space.size, solve),
  };
}

describe("a body shifted through one cell in 50 steps", () => {
  const disc = Array.from({ length: 128 }, (_, i) => [Math.cos, Math.sin].map((f) => f((Math.PI * i) / 64) / 2));

  it.each([
    [1, 1 / 16],
    [2, 1 / 12],
  ])("keeps its drag and the matrix's condition, at order %i", (order, size) => {
    const grid = buildGrid({ box: { min: [-2, 0], max: [2, 1.5] }, cells: [4 / size, 1.5 / size] });
    const slip = { kind: "slip" };
    const sides = [given([() => 1, zero]), { kind: "pressure", pressure: zero }, slip, slip];
    const problem = { grid, order, density: 1e-6, viscosity: 1, sides };
    const results = [1e-15, ...Array.from({ length: 51 }, (_, k) => k / 50)].map((offset) =>
      measure(
        problem,
        disc.map(([x, y]) => [x + offset * size, y]),
      ),
    );
    const spread = (key) => Math.max(...results.map((own) => own[key])) / Math.min(...results.map((own) => own[key]));
    console.log(order, spread("drag"), spread("condition"));
    expect(spread("drag")).toBeLessThan(1.005);
    expect(spread("condition")).toBeLessThan(10);
  });
});
