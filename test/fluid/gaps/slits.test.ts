import { describe, expect, it } from "vitest";
import { flowErrors, sideFluxes } from "../../../src/fluid/measures.js";
import { slipSide, velocitySide } from "../../../src/fluid/side-conditions.js";
import { buildFluidSpace } from "../../../src/fluid/space/fluid-space.js";
import { surfaceOfLoops } from "../../../src/geometry/surfaces/surface.js";
import { seeded } from "../../random.js";
import { rectangle } from "../../shapes.js";
import { concave, steadyFlow, wall, zero } from "../flows.js";
import { gridOf, overCubicLaw, pressure, slitFlow, slitLoops, slitSurface, stokes } from "./slits.js";

describe("the search for gaps", () => {
  it.each([2, 3])("finds the width of a random slit at every point of its walls, in %iD", (dimension) => {
    const random = seeded(dimension);
    for (let trial = 0; trial < (dimension === 2 ? 40 : 5); trial++) {
      const [width, offset, slope] = [10 ** (-4 * random()), 2 + Math.floor(4 * random()) / 4, random() ** 3];
      const { walls, gaps } =
        dimension === 2
          ? buildFluidSpace({ grid: gridOf(5, 10) }, surfaceOfLoops(slitLoops({ offset, slope, length: 5, width })))
          : buildFluidSpace({ grid: gridOf(3, 3, 10) }, slitSurface(offset, [slope, random()], width));
      const inner = walls.filter(({ position }) => position.slice(0, -1).every((x) => x > 1 && x < 2));
      expect(inner.length).toBeGreaterThan(0);
      for (const point of inner) expect(gaps.atPoint.get(point).width / width).toBeCloseTo(1, 8);
    }
  });

  it("finds none round a thin plate, nor in a square corner", () => {
    const loops = [rectangle(8, 8.3, 12, 8.301), rectangle(-1, -1, 9.5, 1.5)];
    const space = buildFluidSpace({ grid: gridOf(20, 16), sides: Array(4).fill(wall) }, surfaceOfLoops(loops));
    expect(space.gaps.exist).toBe(false);
  });
});

describe.each([1, 2])("a gap, at order %i,", (order) => {
  it.each([
    [0.001, 0.013, 1.95],
    [0.02, 0, 2],
    [0.2, 0.4, 2.1],
  ])("obeys the cubic law at %d cells, with a slope of %d from %d", (width, slope, offset) => {
    expect(Math.abs(overCubicLaw(order, width, slope, offset, 8) - 1)).toBeLessThan(0.01);
  });

  it.each([0.003, 0.6])("has Couette's flow and shear at %d cells", (width) => {
    const slit = { offset: 1.95, slope: 0.1, length: 6, width };
    const isUpper = ([x, y]) => y > slit.offset + slit.slope * x;
    const velocity = [1, slit.slope].map((component) => (position) => (isUpper(position) ? component : 0));
    const { flux, forceOn } = slitFlow(order, slit, 0, velocity);
    const speed = Math.hypot(1, slit.slope);
    expect(flux / ((speed * width) / 2)).toBeCloseTo(1, 2);
    const [x, y] = forceOn(({ position }) => !isUpper(position));
    expect(Math.abs((x + slit.slope * y) / ((speed ** 3 * slit.length) / width) - 1)).toBeLessThan(0.01);
  });

  it.each([
    ["a wall", wall, 1 / 12],
    ["a wall that slides", velocitySide([() => 0.01 ** 2 / 6, zero]), 1 / 12 + 1 / 2],
    ["a plane of symmetry", slipSide(), 1 / 3],
  ])("may lie along a side of the box that is %s", (_, side, factor) => {
    const problem = { ...stokes, order, grid: gridOf(6, 2), sides: [pressure(1), pressure(0), side, wall] };
    const flux = sideFluxes(problem, steadyFlow(problem, [rectangle(-1, 0.01, 7, 3)]))[1];
    expect((6 * flux) / (factor * 0.01 ** 3)).toBeCloseTo(1, 2);
  });

  it("leaves a rigid rotation as it is, however thin", () => {
    const velocity = [([, y]) => -y, ([x]) => x];
    const problem = { ...stokes, order, grid: gridOf(6, 5), sides: Array(4).fill(velocitySide(velocity)) };
    const flow = steadyFlow(
      problem,
      slitLoops({ offset: 2, slope: 0.2, length: 6, width: 0.05, endWidth: 1.5 }),
      velocity,
    );
    expect(flowErrors(problem, { velocity }, flow).velocity).toBeLessThan(1e-8);
  });
});

it("keeps any linear flow exact in Q1's gaps of over a cell", () => {
  const velocity = [([x, y]) => 2 * x + 3 * y, ([x, y]) => x - 2 * y];
  const problem = { ...stokes, grid: gridOf(8, 8), sides: Array(4).fill(velocitySide(velocity)) };
  const flow = steadyFlow(problem, [concave.map((corner) => corner.map((x) => 8 * x)).toSpliced(2, 1)], velocity);
  expect(flow.space.gaps.exist).toBe(true);
  expect(flowErrors(problem, { velocity }, flow).velocity).toBeLessThan(1e-7);
});
