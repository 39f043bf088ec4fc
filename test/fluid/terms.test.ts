import { describe, expect, it } from "vitest";
import { FlowSystem } from "../../src/fluid/flow-system.js";
import { FluidSpace } from "../../src/fluid/space/fluid-space.js";
import { BulkTerms } from "../../src/fluid/terms/bulk.js";
import { surfaceOfLoops } from "../../src/geometry/surface.js";
import { BlockMatrix, patternOfCliques } from "../../src/linalg/block-matrix.js";
import { buildGrid } from "../../src/mesh/graded-grid.js";
import { seeded } from "../random.js";
import { rectangle, starPolygon, unitGrid } from "../shapes.js";
import { concave, tools, wall, zero } from "./flows.js";

/** The least pivot of Gaussian elimination on the velocity block, over its diagonal entry: positive if it is definite. */
function leastVelocityPivot(grid, loop) {
  const space = new FluidSpace(grid, surfaceOfLoops([loop]));
  const problem = { grid, density: 1, viscosity: 1, sides: [wall, wall, wall, wall] };
  const size = 2 * space.setCount;
  const dense = Array.from({ length: size }, () => new Float64Array(size));
  const factorise = ({ pattern: { rowStart, columns }, values }) => {
    for (let i = 0; i < size; i++) {
      for (let at = rowStart[i >> 1]; at < rowStart[(i >> 1) + 1]; at++) {
        dense[i].set(values.subarray(9 * at + 3 * (i & 1), 9 * at + 3 * (i & 1) + 2), 2 * columns[at]);
      }
    }
  };
  const flow = { problem, space, time: 0, rate: 0, about: new Float64Array(space.size), method: "newton" };
  new FlowSystem(flow, { ...tools, solver: { factorise } });
  const diagonal = dense.map((row, i) => Math.abs(row[i]));
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++) {
      const factor = dense[i][k] / dense[k][k];
      for (let j = k; j < size && factor !== 0; j++) dense[i][j] -= factor * dense[k][j];
    }
  }
  return Math.min(...dense.map((row, i) => row[i] / diagonal[i]));
}

describe("the fluid's terms", () => {
  it("have Newton's matrix as the derivative of the residual", () => {
    const grid = unitGrid(6);
    const space = new FluidSpace(grid, surfaceOfLoops([concave]));
    const random = seeded(3);
    const problem = { grid, density: 1.3, viscosity: 0.01, bodyForce: [zero, ([x]) => x] };
    const history = Float64Array.from({ length: space.size }, random);
    const start = Array.from({ length: space.pieces.count + 1 }, (_, piece) => 4 * piece);
    const pattern = patternOfCliques(space.setCount, { start, members: space.sets });
    const linearised = (about, method, at) => {
      const matrix = new BlockMatrix(pattern, 3);
      const [load, product] = [new Float64Array(space.size), new Float64Array(space.size)];
      new BulkTerms({ problem, space, time: 0, rate: 2, history, about, method }).assemble(
        0,
        space.pieces.count,
        matrix,
        load,
      );
      matrix.multiply(at, product);
      return product.map((value, i) => value - load[i]);
    };
    const state = Float64Array.from({ length: space.size }, random);
    // The stabilisation is frozen at each cell's mean velocity, which this zigzag leaves as it is.
    const direction = state.map((_, i) => {
      const [column, row] = [0, 1].map((axis) => Math.round(6 * space.positions[2 * Math.floor(i / 3) + axis]));
      return (-1) ** column * Math.sin(row + (i % 3)) + (-1) ** row * Math.cos(column * (1 + (i % 3)));
    });
    const [ahead, behind] = [1e-4, -1e-4].map((step) => state.map((value, i) => value + step * direction[i]));
    const worst = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
    const slope = (at) =>
      at(ahead).map(
        (
          (back) => (value, i) =>
            (value - back[i]) / 2e-4
        )(at(behind)),
      );
    expect(worst(linearised(state, "newton", state), linearised(state, "picard", state))).toBeLessThan(1e-13);
    expect(
      worst(
        slope((u) => linearised(u, "picard", u)),
        slope((u) => linearised(state, "newton", u)),
      ),
    ).toBeLessThan(1e-9);
  });

  it("stay coercive beside slivers, in narrow gaps and on stretched cells", () => {
    const stretched = buildGrid({ box: { min: [0, 0], max: [1, 1] }, cells: [4, 32] });
    for (const grid of [unitGrid(8), stretched]) {
      for (const gap of [0, 1e-15, 1e-6, 1e-3, 0.004, 0.01, 0.03]) {
        const diamond = [
          [0.5, 0.25 + gap],
          [0.75 - gap, 0.5],
          [0.5, 0.75 - gap],
          [0.25 + gap, 0.5],
        ];
        for (const loop of [
          rectangle(0.25 + gap, 0.25 + gap, 0.75 - gap, 0.75),
          rectangle(0.25, gap, 0.75, 0.5),
          diamond,
        ]) {
          expect(leastVelocityPivot(grid, loop)).toBeGreaterThan(0);
        }
      }
      for (let seed = 0; seed < 20; seed++) {
        expect(leastVelocityPivot(grid, starPolygon(seeded(seed), 4 + seed, 0.45))).toBeGreaterThan(0);
      }
    }
  });
});
