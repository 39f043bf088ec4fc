import { describe, expect, it } from "vitest";
import { simulate } from "../../../src/fsfi/simulate.js";
import { Stopwatch } from "../../../src/platform/stopwatch.js";
import { fatigueFigure } from "../../../src/report/page/crack-growth.js";
import { pack, unpack } from "../../../src/results/checkpoints/pack.js";
import { read } from "../../case/examples.js";
import { run } from "../../fsfi/runs.js";
import { HALF, handbookK, law, parisIntegral, SINE, strip } from "./strips.js";

describe("fatigue in time", () => {
  // Four steps to a cycle fall on its peak and its trough.
  const text = strip(SINE, "{ end: 30, step: 0.25 }");
  const changes = [...HALF, "R=0.7", ...law({ maxJump: 1e9, maxCycles: 7e6 })];
  const jumping = run(text, ...changes);

  it("goes through millions of cycles in a few resolved ones, as Paris' integral does", () => {
    const [coarse, fine] = [jumping, run(text, ...changes, "h=0.01")].map(({ final }) => {
      expect(final("cycles")).toBe(7e6);
      return Math.abs(7e6 / parisIntegral(0.1, final("crack.fatigueLength"), (K) => 1e-6 * (0.3 * K) ** 3) - 1);
    });
    expect(fine).toBeLessThan(Math.min(0.01, coarse / 2));
    expect(jumping.final("time")).toBeLessThan(12);
  });

  it("does not take the jump that an advance makes for a cycle", () => {
    const { column } = jumping;
    const [lengths, ranges] = [column("crack.length"), column("crack.range")];
    const row = lengths.findIndex((length) => length > 0.11);
    expect(ranges[row + 4] / (0.3 * handbookK(0.12))).toBeCloseTo(1, 2);
  });

  it("goes on from a checkpoint, taken as an advance is let go, as if it had not stopped", () => {
    const row = jumping.column("crack.length").findIndex((length) => length > 0.13);
    const saved = unpack(pack(jumping.results[row].save()));
    const rest = [...simulate(read(text, ...changes).model, new Stopwatch(), saved)];
    for (const column of ["time", "cycles", "crack.length"])
      expect(rest.map(({ values }) => values.get(column))).toEqual(jumping.column(column).slice(row + 1));
    expect(rest.at(-1).values.get("crack.fatigueLength")).toBeCloseTo(jumping.final("crack.fatigueLength"), 10);
  });

  it("is drawn against the cycles in the report", () => {
    const rows = [0, 500, 1000].map((cycles, i) => [cycles, 1 + i ** 2]);
    const { markup } = fatigueFigure({ columns: ["cycles", "<a>.fatigueLength"], rows }, () => "");
    const [xs, ys] = [0, 1].map((axis) =>
      [...markup.match(/class="line"[^>]* d="M([^"]*)"/)[1].split("L")].map((point) => Number(point.split(" ")[axis])),
    );
    expect([(xs[2] - xs[0]) / (xs[1] - xs[0]), (ys[2] - ys[0]) / (ys[1] - ys[0])]).toEqual([
      expect.closeTo(2, 1),
      expect.closeTo(4, 1),
    ]);
    expect(markup).not.toContain("<a>");
    expect(fatigueFigure({ columns: ["time"], rows: [[0], [1]] })).toBeUndefined();
  });

  it("says so where the load has no cycles", () => {
    const { warnings } = run(strip("ramp(t, 1)", "{ end: 2, step: 0.5 }"), ...HALF);
    expect(warnings).toEqual([expect.stringContaining("no load cycle has ended")]);
  });
});
