import { describe, expect, it } from "vitest";
import { checkCase } from "../../../src/tools/check/check-case.js";
import { read } from "../../case/examples.js";
import { run } from "../../fsfi/runs.js";
import { relativeError } from "../../solid/specimens.js";
import { BLOCK, FLUID } from "./films.js";

describe("liquid that is pumped into a crack", () => {
  it("has the volume that the pump has delivered, if that is switched within a step", () => {
    const { final } = run(BLOCK, `${FLUID}.inflow=(0.13 < t && t < 0.71) * 1e-3`);
    expect(relativeError(final("tip.volume"), 0.58e-3)).toBeLessThan(1e-8);
  });

  it("passes fsfi check, which solves nothing", () => {
    expect(checkCase("rubin", []).sizes.warnings).toEqual([]);
  });

  it("is drawn back only with a vapour pressure", () => {
    expect(() => run(BLOCK, `${FLUID}.inflow=-1e-3`)).toThrow(/inflow is -0.001; .* give it a vapourPressure/);
  });

  it.each([
    [{ time: "null" }, /cracks\[0\]\.fluid needs time/],
    [
      {
        fluid:
          "{ density: 1, viscosity: 1, grid: { box: [[-1, -1], [2, 1]], size: 1 }, boundaries: { xmin: wall, xmax: outflow, ymin: wall, ymax: wall } }",
      },
      /cracks\[0\]\.fluid is for a case without a grid/,
    ],
    [{ "solids.0.supports.0.displacement": "[0, 0]" }, /fluid\.inflow enters a crack that cannot open: supports hold/],
    [
      {
        "solids.0.material.nu": 0.5,
        "solids.0.supports": `[{ at: { box: [[0, -20], [20, 20]] }, displacement: [0, 0] }]`,
        "solids.0.cracks.0.path": "[[5, 0], [6, 0]]",
      },
      /fluid\.inflow enters a crack that cannot open: the solid round it is incompressible/,
    ],
    [{ [`${FLUID}.viscosity`]: 0 }, /fluid\.viscosity is 0/],
  ])("is refused with %o", (set, message) => {
    expect(() => read(BLOCK, ...Object.entries(set).map((entry) => entry.join("=")))).toThrow(message);
  });
});
