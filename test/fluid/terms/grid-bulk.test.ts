import { afterAll, expect, it } from "vitest";
import { wallSide } from "../../../src/fluid/side-conditions.js";
import { buildFluidSpace } from "../../../src/fluid/space/fluid-space.js";
import { BulkTerms } from "../../../src/fluid/terms/bulk.js";
import { GridBulk } from "../../../src/fluid/terms/grid-bulk.js";
import { viscousResidual } from "../../../src/fluid/terms/viscous-residual.js";
import { surfaceOfLoops } from "../../../src/geometry/surfaces/surface.js";
import { BlockMatrix } from "../../../src/linalg/block-matrix.js";
import { difference, largest } from "../../../src/linalg/vectors.js";
import { Grid } from "../../../src/mesh/background/grid.js";
import { WorkerTeam } from "../../../src/platform/threads/worker-team.js";
import { box, surfaceOf } from "../../cut/solids.js";
import { seeded } from "../../random.js";
import { concave } from "../flows.js";

const team = new WorkerTeam(3);
afterAll(() => team.close());
const bulk = new GridBulk(team);

const graded = (counts) =>
  new Grid(
    counts.map((count, axis) => Float64Array.from({ length: count + 1 }, (_, i) => (i / count) ** (1.2 + 0.1 * axis))),
  );

it.each([
  [[7, 5], 1],
  [[7, 5], 2],
  [[4, 3, 5], 1],
  [[2, 3, 2], 2],
  [[50, 31], 2],
  [[11, 10, 12], 1],
])("assembles %j cells of order %i as the plain terms do", (counts, order) => {
  const grid = graded(counts);
  const { dimension } = grid;
  const surface = dimension === 2 ? surfaceOfLoops([concave]) : surfaceOf(box([0.1, 0.2, 0.3], [0.4, 0.7, 0.45]));
  // The gaps between the body and these walls cut τ_M.
  const space = buildFluidSpace({ grid, order, sides: Array(2 * dimension).fill(wallSide(dimension)) }, surface);
  const random = seeded(3);
  const [about, previousLevels] = [0, 1].map(() => Float64Array.from({ length: space.size }, random));
  const bodyForce = [([, y]) => y, ([x], t) => x * t, () => -1].slice(0, dimension);
  const fluid = { grid, density: 1.3, viscosity: 0.02 };
  const { pattern } = space.sparsity();
  for (const flow of [
    {
      problem: { ...fluid, bodyForce },
      space,
      time: 0.5,
      rate: 2,
      stabilisationRate: 3,
      previousLevels,
      about,
      method: "newton",
    },
    { problem: fluid, space, time: 0, rate: 0, about, method: "picard" },
  ]) {
    const plain = new BlockMatrix(pattern, space.dofsPerNode);
    const [plainLoad, load] = [0, 1].map((value) => new Float64Array(space.size).fill(value));
    new BulkTerms(flow).assemble(0, space.topology.count, plain, plainLoad, viscousResidual(flow));
    const { values } = bulk.assemble(flow, pattern, load);
    expect(largest(difference(plain.values, values))).toBeLessThanOrEqual(1e-12 * largest(plain.values));
    expect(largest(difference(plainLoad, load))).toBeLessThanOrEqual(1e-12 * largest(plainLoad));
  }
});
