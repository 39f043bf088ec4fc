import { describe, expect, it } from "vitest";
import { sideFluxes } from "../../../src/fluid/measures.js";
import { pressureSide, wallSide } from "../../../src/fluid/side-conditions.js";
import { flowTools } from "../../../src/fluid/solver/flow-system.js";
import { Stopwatch } from "../../../src/platform/stopwatch.js";
import { builtIn, run } from "../../fsfi/runs.js";
import { rectangle } from "../../shapes.js";
import { orders, steadyFlow, wall, zero } from "../flows.js";
import { circle, gridOf, overCubicLaw, overSqueezeForce, slitFlow, slitSurface, stokes } from "./slits.js";

/** The slope of a slit, and its height at x = 0. */
const PLACES = [
  [0, 3.5],
  [0, 3],
  [0.013, 2.9],
  [0.4, 3.1],
  [1, 3.37],
];

describe.each([1, 2])("a gap, at order %i,", (order) => {
  it.each(PLACES)(
    "passes the cubic law's flow, which rises with its width, at a slope of %d from %d",
    (slope, offset) => {
      const widths = [0.001, 0.03, 0.2, 0.5, 0.9, 1, 1.1, 1.5, 2, 2.8, 3.6, 4];
      const ratios = widths.map((width) => overCubicLaw(order, width, slope, offset, order === 1 ? 20 : 12));
      widths.forEach((width, i) => {
        expect(Math.abs(ratios[i] - 1), `${width} cells`).toBeLessThan(order === 1 && width > 0.2 ? 0.1 : 0.03);
        if (i > 0) expect(ratios[i] * width ** 3).toBeGreaterThan(ratios[i - 1] * widths[i - 1] ** 3);
      });
    },
  );

  it.each([
    [0.003, 0.001],
    [0.02, 0.2],
    [0.3, 1.2],
  ])("passes Reynolds' flow as it tapers from %d to %d cells", (width, endWidth) => {
    for (const [slope, offset] of PLACES.slice(1)) {
      const { flux } = slitFlow(order, { offset, slope, length: 24, width, endWidth });
      const exact = (width * endWidth) ** 2 / (6 * 24 * Math.hypot(1, slope) * (width + endWidth));
      expect(Math.abs(flux / exact - 1)).toBeLessThan(0.03);
    }
  });

  it("resists a cylinder at a third of a cell within 4%", () => {
    for (const place of [
      [0, 0],
      [0.3, 0.3],
      [0.2, 0.95],
    ])
      expect(Math.abs(overSqueezeForce(order, 10, 1 / 3, place) - 1)).toBeLessThan(0.04);
  });

  it("carries the load of a journal bearing, and its torque", () => {
    // Sommerfeld (1904), for a clearance c and the eccentricity e c.
    const [radius, c, e, middle] = [12, 0.02, 0.5, 13.13];
    const isShaft = ([x, y]) => Math.hypot(x - middle - e * c, y - middle) < radius + c / 4;
    const velocity = [([, y]) => middle - y, ([x]) => x - middle - e * c].map((g) => (at) => (isShaft(at) ? g(at) : 0));
    const loops = [
      circle([middle + e * c, middle], radius, 1000),
      rectangle(-1, -1, 28, 28),
      circle([middle, middle], radius + c, 1000).reverse(),
    ];
    const problem = { ...stokes, order, grid: gridOf(27, 27), sides: Array(4).fill(wall) };
    const { space, forces } = steadyFlow(problem, loops, velocity);
    let [load, torque] = [0, 0];
    space.walls.forEach(({ position }, i) => {
      if (!isShaft(position)) return;
      load += forces[i][1];
      torque -= forces[i][0] * velocity[0](position) + forces[i][1] * velocity[1](position);
    });
    const scale = (Math.PI * radius ** 3) / (c * (2 + e * e) * Math.sqrt(1 - e * e));
    expect(Math.abs(load / ((12 * scale * e) / c) - 1)).toBeLessThan(0.01);
    expect(Math.abs(torque / (4 * scale * (1 + 2 * e * e)) - 1)).toBeLessThan(0.01);
  });

  it("obeys the cubic law in 3D, with either solver", () => {
    const [length, breadth] = order === 1 ? [8, 3] : [4, 2];
    const trials = [
      [0.001, [0.3, 0.45], 1.1, "direct"],
      [0.2, [0, 0], 1, "iterative"],
      ...(order === 1 ? [[0.2, [0.9, 0.7], 1.3, "iterative"]] : []),
    ];
    for (const [width, slopes, offset, method] of trials) {
      // The pressure falls by 1 per length along the slit's line in the xz plane.
      const stretch = Math.hypot(1, slopes[0]);
      const open = pressureSide(([x, , z]) => -(x + slopes[0] * z) / stretch);
      const grid = gridOf(length, breadth, Math.ceil(2 * offset + slopes[0] * length + slopes[1] * breadth));
      const problem = { ...stokes, order, grid, sides: [open, open, open, open, wallSide(3), wallSide(3)] };
      const tools = flowTools(new Stopwatch(), undefined, method);
      const flux = sideFluxes(
        problem,
        steadyFlow(problem, slitSurface(offset, slopes, width), [zero, zero, zero], tools),
      )[1];
      expect(Math.abs(flux / ((width ** 3 * breadth * Math.hypot(1, ...slopes)) / (12 * stretch)) - 1)).toBeLessThan(
        0.03,
      );
    }
  });
});

describe("as the cells shrink", () => {
  it("the flow through a thin taper converges at order 2", () => {
    const errors = [32, 64, 128].map((length) => {
      const [width, endWidth] = [length / 4000, length / 2000];
      const { flux } = slitFlow(1, { offset: 1.5, slope: 0, length, width, endWidth });
      return Math.abs((flux * 6 * length * (width + endWidth)) / (width * endWidth) ** 2 - 1);
    });
    expect(Math.min(...orders(errors))).toBeGreaterThan(1.8);
  });

  it("the flow stays near the cubic law's where the wall law fades, and then converges at order 2", () => {
    const errors = [4.5, 6, 12, 24].map((width) => Math.abs(overCubicLaw(1, width, 0, width / 2 + 0.3) - 1));
    expect(errors[0]).toBeLessThan(0.1);
    expect(Math.min(...orders(errors.slice(1)))).toBeGreaterThan(1.8);
  });
});

describe("a run warns, and names the gap,", () => {
  const headsOf = ({ results }) =>
    results
      .at(-1)
      .resolution.filter(({ since }) => since !== undefined)
      .map(({ label }) => label);

  it("where its narrowest part is under a cell long", () => {
    const near = (gap) =>
      run(
        builtIn("squeezed-cylinder"),
        "time=null",
        "expect=null",
        "obstacles.0.displacement=null",
        "obstacles.0.velocity=[0, -V]",
        `obstacles.0.shape.circle.center=[0, a + ${gap} * h]`,
      );
    expect(headsOf(near(0.3))).toEqual([]);
    expect(headsOf(near(0.02))).toEqual([
      `Share of the pressure's range across one cell of the gap between "cylinder" and ymin`,
    ]);
  });

  it("where a fast flow runs aslant through a few cells of order 1", () => {
    const slit = (...more) => headsOf(run(builtIn("slit"), "w=1e-3", "y0=0.003", "dp=3", ...more));
    const label = 'Reynolds number in the slanted gap between "high" and "low"';
    expect(slit("slope=0.4")).toContain(label);
    expect(slit("slope=0")).not.toContain(label);
  });
});
