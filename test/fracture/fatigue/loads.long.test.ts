import { describe, expect, it } from "vitest";
import { run } from "../../fsfi/runs.js";
import { STRAND } from "../../fsfi/specimens.js";
import { HALF, handbookK, law, SINE, strip } from "./strips.js";

const FIRST_RATE = 1e-6 * handbookK(0.1) ** 3;
const growth = ({ final }) => final("crack.fatigueLength") - 0.1;

describe("cyclic loads", () => {
  it("count once where steps are tried and divided", () => {
    const divided = run(strip(SINE, "{ end: 2, step: 0.25, tolerance: 0.5 }"), ...HALF);
    expect(Math.max(...divided.column("substeps"))).toBeGreaterThan(1);
    expect(divided.final("cycles")).toBe(1);
    expect(Math.abs(growth(divided) / (2 * FIRST_RATE) - 1)).toBeLessThan(0.02);
  });

  it("of two heights add up by rainflow, are not skipped singly, and are skipped in blocks of a period", () => {
    const text = strip("sin(pi * t)^2 * (sin(pi * t) > 0 ? 1 : 0.8)", "{ end: 8, step: 0.25 }");
    const single = run(text, ...HALF, ...law({ maxJump: 100 }));
    expect([single.final("cycles"), single.warnings.join()]).toEqual([
      7,
      expect.stringContaining("no cycles were skipped"),
    ]);
    const blocks = run(text, ...HALF, ...law({ maxJump: 100, period: 2 }));
    expect(blocks.final("cycles")).toBe(2 + 2 * 100);
    for (const [result, count] of [
      [single, 4],
      [blocks, 202],
    ])
      expect(Math.abs(growth(result) / (count * (1 + 0.8 ** 3) * FIRST_RATE) - 1)).toBeLessThan(0.02);
  });

  it("below the threshold run out without growth", () => {
    const keys = { threshold: 1.01 * handbookK(0.1), maxJump: 1e6, maxCycles: 2e6 };
    const resting = run(strip(SINE, "{ end: 9, step: 0.25 }"), ...HALF, ...law(keys));
    expect([resting.final("cycles"), growth(resting)]).toEqual([2e6, 0]);
    expect(resting.warnings).toEqual([expect.stringContaining("cracks rest")]);
  });

  it("steer a crack by their peak, though it advances under a shear", () => {
    const { results } = run(
      strip(SINE, "{ end: 4.5, step: 0.25 }"),
      "solids.0.supports.0.displacement=[0, 0]",
      'solids.0.loads.0.traction=["0.02 * (1 - sin(pi * t)^2)", "sin(pi * t)^2"]',
      ...law({ maxJump: 1e6 }),
    );
    const [x, y] = results.flatMap(({ tipPositions }) => tipPositions).findLast(({ tip }) => tip === "crack").position;
    expect(x).toBeGreaterThan(0.119);
    expect(Math.abs(y)).toBeLessThan(2e-4);
  });
});

describe("a strand in a pulsing flow", () => {
  it("finds the pulse, jumps, and advances without a jolt", () => {
    const { column, warnings } = run(
      STRAND,
      "time={ end: 9.5, step: 0.0625 }",
      // The fluid in the crack relaxes within a pulse.
      "fluid.viscosity=0.2",
      'fluid.boundaries.xmin.velocity=["y * (2 - y) * (0.25 * ramp(t, 0.5) + 0.125 * sin(pi * t)^2)", 0]',
      "solids.0.material={ model: neo-hookean, E: 2500, nu: 0.3, density: 1 }",
      "solids.0.fracture={ toughness: 10, increment: 0.004, fatigue: { range: J, C: 1e-6, m: 1.5, maxJump: 1e7 } }",
    );
    const [lengths, forces, cycles] = ["notch.length", "strand.fx", "cycles"].map(column);
    const row = lengths.findIndex((length) => length > 0.0501);
    // The swing of J in the sixteen steps of the pulse before the first advance earns half an increment.
    const pulse = column("notch.J").slice(row - 16, row);
    const rate = 1e-6 * (Math.max(...pulse) - Math.min(...pulse)) ** 1.5;
    expect((cycles[row] * rate) / 0.002).toBeCloseTo(1, 2);
    expect([lengths.at(-1), warnings]).toEqual([expect.closeTo(0.058, 6), []]);
    const changes = forces.slice(row, row + 16).map((force, i) => Math.abs(force / forces[row - 16 + i] - 1));
    expect(Math.max(...changes)).toBeLessThan(0.05);
  });
});
