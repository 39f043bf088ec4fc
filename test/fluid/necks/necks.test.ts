import { describe, expect, it } from "vitest";
import { sideFluxes } from "../../../src/fluid/measures.js";
import { pressureSide, slipSide, velocitySide } from "../../../src/fluid/side-conditions.js";
import { solveSteadyFlow } from "../../../src/fluid/solver/nonlinear.js";
import { buildFluidSpace } from "../../../src/fluid/space/fluid-space.js";
import { surfaceOfLoops } from "../../../src/geometry/surfaces/surface.js";
import { seeded } from "../../random.js";
import { rectangle, unitGrid } from "../../shapes.js";
import { steadyFlow, tools, wall, zero } from "../flows.js";

const H = 1 / 8;
const pressure = (value) => pressureSide(() => value);
const channel = (changes = {}) => ({
  grid: unitGrid(8),
  density: 1e-9,
  viscosity: 1,
  sides: [pressure(1), pressure(0), wall, wall],
  ...changes,
});
const FLOOR = rectangle(-1, -1, 2, 0.3);
const blade = (from, to) => rectangle(0.53, from, 0.53 + 1e-7, to);

/** A wedge with its tip at (x, y), whose flanks rise at these angles in degrees. */
function wedge(x, y, before, behind) {
  const [left, right] = [before, behind].map((degrees) => Math.tan((degrees * Math.PI) / 180));
  return [
    [x - 2, y + 2 * left],
    [x, y],
    [x + 2, y + 2 * right],
    [x, 3000],
  ];
}
const flowPast = (problem, loops) => sideFluxes(problem, steadyFlow(problem, loops))[1];

describe("a neck", () => {
  // R is from the boundary elements of bench/references/wedge_neck.py.
  it.each([
    [89.9, 89.9, 15.76, 1],
    [60, 30, 21.34, 1],
    [45, 45, 19.49, 2],
    [20, 20, 36.17, 1],
  ])("between flanks of %d° and %d° passes Stokes' flow w² Δp / (%d μ), with order %d", (before, behind, R, order) => {
    const width = 1e-3 * H;
    const flow = flowPast(channel({ order }), [FLOOR, wedge(0.53, 0.3 + width, before, behind)]);
    expect((flow * R) / width ** 2).toBeCloseTo(1, 1);
  });

  it("leaks as the square of its width, and not at all where the walls touch", () => {
    const flows = [1e-2, 1e-3, 1e-12, 0].map((cells) => flowPast(channel(), [wedge(0.5, cells * H, 45, 45)]));
    expect(Math.log10(flows[0] / flows[1])).toBeCloseTo(2, 1);
    for (const flow of flows.slice(2)) expect(Math.abs(flow)).toBeLessThan(1e-14);
  });

  it("tends to the flow of a slit in a thin wall, π w² Δp / (32 μ), at second order in its width", () => {
    const errors = [0.2, 0.05].map((cells) => {
      const flow = flowPast(channel(), [blade(-1, 0.47), blade(0.47 + cells * H, 2)]);
      return Math.abs((32 * flow) / (Math.PI * (cells * H) ** 2) - 1);
    });
    expect(errors[1]).toBeLessThan(0.01);
    expect(Math.log2(errors[0] / errors[1]) / 2).toBeGreaterThan(1.5);
  });

  it("passes half that slit's flow at a plane of symmetry", () => {
    const width = 0.02 * H;
    const flow = flowPast(channel({ sides: [pressure(1), pressure(0), slipSide(), wall] }), [blade(width / 2, 2)]);
    expect((64 * flow) / (Math.PI * width ** 2)).toBeCloseTo(1, 1);
  });

  it.each([1e-6, 1e-3, 0.05, 0.5, 1.5])(
    "under a lip %d cells long obeys the cubic law, with the end corrections",
    (cells) => {
      const [width, length] = [2e-3 * H, cells * H];
      for (const order of [1, 2]) {
        const flow = flowPast(channel({ order }), [FLOOR, rectangle(0.47, 0.3 + width, 0.47 + length, 2)]);
        expect(flow * ((12 * length) / width ** 3 + 15.76 / width ** 2)).toBeCloseTo(1, 1);
      }
    },
  );

  it("under a short lip is the same in a mirror", () => {
    const [flow, mirrored] = [0.53, 0.47 - 0.2 * H].map((x) =>
      flowPast(channel(), [FLOOR, rectangle(x, 0.3 + 0.4 * H, x + 0.2 * H, 2)]),
    );
    expect(mirrored / flow).toBeCloseTo(1, 6);
  });

  it.each([
    ["a thin floor on the box's wall", [rectangle(-1, -1, 2, 0.03)], 0.03],
    ["two floors that overlap", [FLOOR, rectangle(0.2, -1, 2, 0.3)], 0.3],
    ["the seam of two floors", [rectangle(-1, -1, 0.53, 0.3), rectangle(0.53, -1, 2, 0.3)], 0.3],
  ])("is the same over %s", (_, floors, level) => {
    const width = 1e-3 * H;
    const flow = flowPast(channel(), [...floors, wedge(0.53, level + width, 45, 45)]);
    expect((flow * 19.49) / width ** 2).toBeCloseTo(1, 1);
  });

  it("needs Kirchhoff's pressure for a fast jet, also where the flow is given", () => {
    const [width, flow, viscosity] = [0.01 * H, 1e-3, 1e-5];
    const sides = [velocitySide([() => flow, zero]), pressure(0), wall, wall];
    const { space, field } = steadyFlow(channel({ density: 1, viscosity, sides }), [blade(width, 2)]);
    const jet = flow / width / (Math.PI / (Math.PI + 2));
    const viscous = (15.76 * viscosity * flow) / width ** 2;
    expect(space.evaluate(field, 0, [0.05, 0.05])[2] / (jet ** 2 / 2 + viscous)).toBeCloseTo(1, 1);
  });

  it("has that pressure at a loose tolerance too, though the velocity settles at once", () => {
    const [width, flow, viscosity] = [1e-3 * H, 1e-3, 1e-4];
    const sides = [velocitySide([() => flow, zero]), pressure(0), slipSide(), slipSide()];
    const problem = channel({ density: 1, viscosity, sides });
    const space = buildFluidSpace(problem, surfaceOfLoops([blade(width, 2)]));
    const guess = { problem, space, about: new Float64Array(space.size) };
    const { field } = solveSteadyFlow(guess, new Float64Array(2 * space.walls.length), 1e-2, tools);
    const jet = flow / width / (Math.PI / (Math.PI + 2));
    const viscous = (16 * viscosity * flow) / (Math.PI * width ** 2);
    expect(space.evaluate(field, 0, [0.05, 0.05])[2] / (jet ** 2 / 2 + viscous)).toBeCloseTo(1, 1);
  });

  it("hands over to the cells without a jump", () => {
    const [narrower, wider] = [0.995, 1.005].map((cells) =>
      flowPast(channel(), [FLOOR, wedge(0.53, 0.3 + cells * H, 45, 45)]),
    );
    expect(wider / narrower).toBeCloseTo((1.005 / 0.995) ** 2, 1);
  });

  it("puts the whole drop of the pressure at the corner, wherever that lies in its cell", () => {
    for (const x of [0.5, 0.51, 0.56, 0.62]) {
      const problem = channel({ sides: [pressure(1e5 + 1), pressure(1e5), wall, wall] });
      const body = [
        [x, 1e-3 * H],
        [x + 0.2, 0.2],
        [x + 0.2, 2],
        [x - 0.3, 2],
        [x - 0.3, 0.3],
      ];
      const { force } = steadyFlow(problem, [body]);
      expect(force[0]).toBeCloseTo(1, 3);
      expect(force[1] - 0.5 * 1e5).toBeCloseTo(0.3, 2);
    }
  });

  it("is carried along with the fluid when all moves alike", () => {
    const stream = [() => 0.7, () => 0.2];
    const side = velocitySide(stream);
    const problem = channel({ density: 1, sides: [side, pressure(0), side, side] });
    const { force } = steadyFlow(problem, [rectangle(0.2, 0.2, 0.8, 0.4), wedge(0.53, 0.42, 60, 80)], stream);
    expect(Math.hypot(...force)).toBeLessThan(1e-4);
  });

  it("divides the fluid in two at any shut wedge, and joins it at any open one", () => {
    const random = seeded(19);
    for (let trial = 0; trial < 60; trial++) {
      const x = trial % 4 ? 0.3 + 0.4 * random() : 0.5;
      const y = trial % 3 ? 0.2 + 0.3 * random() : 0.25;
      const cells = trial % 2 ? 10 ** (-5 - 11 * random()) : 10 ** (-2 - random());
      const loops = [rectangle(-1, -1, 2, y), wedge(x, y + cells * H, 1 + 88 * random(), 1 + 88 * random())];
      const space = buildFluidSpace(channel(), surfaceOfLoops(loops));
      expect(space.neckFaces.length, `trial ${trial}`).toBeGreaterThan(1);
      expect(space.regionCount, `trial ${trial}`).toBe(trial % 2 ? 2 : 1);
    }
  });
});
