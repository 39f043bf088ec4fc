import { describe, expect, it } from "vitest";
import { simulate } from "../../../src/fsfi/simulate.js";
import { Stopwatch } from "../../../src/platform/stopwatch.js";
import { read } from "../../case/examples.js";
import { run } from "../runs.js";

/** A crack that its well has opened to a quarter of a cell. Then the well's pressure doubles. */
const WELL = `
time: { end: 0.36, step: 0.015, fromSteady: true }
fluid:
  density: 1e-8
  viscosity: 1e-5
  grid: { box: [[-0.11, -0.07], [1.09, 0.05]], cells: [24, 3] }
  boundaries: { xmin: { pressure: "1.5 + 1.5 * ramp(t, 0.4)" }, xmax: wall, ymin: slip, ymax: slip }
solids:
  - name: rock
    shape: { box: [[0, -1], [1.5, 1]] }
    mesh: { size: 0.15, tipSize: 0.02 }
    material: { model: linear, E: 1000, nu: 0.25, density: 1e-3 }
    supports:
      - { at: { box: [[0, -1], [0, 1]] }, displacement: [0, null] }
      - { at: { box: [[1.5, -1], [1.5, 1]] }, displacement: [0, 0] }
    cracks: [{ name: c, path: [[0, 0], [1, 0]] }]
`;

/** A stiff wall across a channel breaks at once. Its halves then part to 0.16 cells, passing the hand-over at t = 0.625. */
const WALL = `
time: { end: 1, step: 0.1 }
fluid:
  density: 1e-6
  viscosity: 1e-3
  grid: { box: [[0, 0], [1.4, 0.5]], size: 0.1 }
  boundaries: { xmin: { pressure: 1 }, xmax: outflow, ymin: slip, ymax: slip }
solids:
  - name: wall
    shape: { box: [[0.23, -0.1], [1.23, 0.6]] }
    mesh: { size: 0.3, tipSize: 0.1 }
    material: { model: linear, E: 1e7, nu: 0, density: 1e-3 }
    supports:
      - { at: { box: [[0.23, -0.1], [1.23, -0.1]] }, displacement: [0, 0] }
      - { name: top, at: { box: [[0.23, 0.6], [1.23, 0.6]] }, displacement: [0, 0.016 * t] }
    cracks: [{ name: c, path: [[0.23, 0.23], [1.1, 0.23]] }]
    fracture: { toughness: 1e-3, increment: 0.3 }
`;

describe("a viscous crack whose mouth is wider than the hand-over", () => {
  it("changes by under 2% when that width is varied fourfold", () => {
    const [narrow, wide] = [0.06, 0.24].map((handOverWidth) => {
      const { model } = read(WELL);
      return [...simulate({ ...model, fluid: { ...model.fluid, handOverWidth } }, new Stopwatch())];
    });
    for (const name of ["c.opening", "c.pressure", "c.KI"]) {
      const changes = narrow.map(({ values }, i) => Math.abs(wide[i].values.get(name) / values.get(name) - 1));
      expect(Math.max(...changes), name).toBeGreaterThan(1e-4);
      expect(Math.max(...changes), name).toBeLessThan(0.02);
    }
    const losses = narrow.map(({ values }) => 1 - values.get("c.pressure") / values.get("c.inletPressure"));
    expect(Math.max(...losses)).toBeGreaterThan(0.05);
  });
});

describe("a crack right through a wall", () => {
  it.each(["iqn-ils", "monolithic"])("obeys the cubic law before and after the grid takes over, by %s", (method) => {
    const { results } = run(WALL, `coupling.method=${method}`);
    expect(results.at(-1).fallbacks.partitionedToMonolithic).toBeUndefined();
    // The first steps are too long for a width that doubles in them.
    for (const { time, values } of results.slice(4)) {
      // The widening draws the same from both ends, and sucks with the mean pressure μ L² ẇ / w³.
      const [width, flow] = [0.016 * time, (values.get("flux.xmax") - values.get("flux.xmin")) / 2];
      expect(Math.abs(flow / (width ** 3 / 12e-3) - 1), `flow at ${time}`).toBeLessThan(0.05);
      expect(Math.abs((0.5 - values.get("c.pressure")) / (1.6e-5 / width ** 3) - 1), `suction at ${time}`).toBeLessThan(
        0.05,
      );
    }
  });

  it("has a cavity in the place of any suction below the vapour pressure", () => {
    const { column, warnings } = run(WALL, "fluid.vapourPressure=-2", "time.end=0.6");
    // Without the bound the mean suction is from 3900 down to 18.
    for (const pressure of column("c.pressure")) expect(pressure).toBeGreaterThanOrEqual(-2);
    expect(column("c.pressure").at(-1)).toBeLessThan(-1.5);
    expect(warnings.filter((warning) => warning.includes("vapourPressure"))).toEqual([]);
  });
});
