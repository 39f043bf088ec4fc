import { describe, expect, it } from "vitest";
import { run } from "../runs.js";

const SLIT = `
parameters: { cells: 1, length: 0.6 }
fluid:
  density: 1
  viscosity: 1
  grid: { box: [[0, 0], [1, 1]], cells: [10, 10] }
  boundaries: { xmin: { pressure: 1 }, xmax: outflow, ymin: wall, ymax: wall }
obstacles:
  - { name: low, shape: { box: [[0.12, -1], [0.92, 0.33]] } }
  - { name: high, shape: { box: [[0.22, 0.33 + cells / 10], [0.22 + length, 2]] } }
`;
const warningsOf = (...changes) => run(SLIT, ...changes).warnings.join();

describe("a gap between obstacles that is too thin for the grid", () => {
  it.each([0.6, 0.005])("is named where it seeps, if it is %d long", (length) => {
    expect(warningsOf("cells=5e-4", `length=${length}`)).toMatch(/, 0.33\) is only 0.00050 cells wide, so it passes/);
  });

  it("is named where it is taken as shut", () => {
    expect(warningsOf("cells=5e-5")).toMatch(/, 0.33\) is only 0.000050 cells wide, so it is taken as shut/);
  });

  it.each([1e-3, 0, -0.1])("is none at a width of %d cells", (cells) => {
    expect(warningsOf(`cells=${cells}`)).not.toMatch(/cells wide/);
  });

  it("is none in the sliver beside a corner in contact", () => {
    const wedge = "[[0.51, 0.33], [0.8, 0.331], [0.8, 2], [0.2, 2], [0.2, 0.331]]";
    expect(warningsOf(`obstacles.1.shape={ polygon: ${wedge} }`)).not.toMatch(/cells wide/);
  });
});
