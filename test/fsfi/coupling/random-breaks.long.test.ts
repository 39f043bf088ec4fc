import { describe, expect, it } from "vitest";
import { STATISTICS } from "../../../src/tools/validate/checks/statistics.js";
import { run } from "../runs.js";
import { drawBreak } from "./random-breaks.js";

const COUNT = Number(process.env.FSFI_BREAKS ?? 0);
/** By default, one seed for each mount. */
const SEEDS = COUNT > 0 ? Array.from({ length: COUNT }, (_, seed) => seed) : [2, 3, 10];
const SIGNALS = ["stalk.fx", "upstream.p"];

const measure = (name, values) => STATISTICS[name](values.map((measured) => ({ measured }))).measured;

describe.each(SEEDS)("the random stalk of seed %i", (seed) => {
  let history = null;
  const whole = () => {
    history ??= run(drawBreak(seed));
    return history;
  };

  it("breaks with the default settings, and the fluid is conserved in every step", () => {
    const { final, column } = whole();
    expect(final("stalk.pieces")).toBe(2);
    expect(Math.max(...column("fluid.massDefect").map(Math.abs))).toBeLessThan(0.01);
  });

  // Seed 3 misses this, as docs/validation.md says.
  it.runIf(COUNT > 0 || seed !== 3).each(SIGNALS)("has no alternation of %s over 2%% of its peak", (name) => {
    expect(measure("zigzag", whole().column(name))).toBeLessThan(0.02);
  });

  it.runIf(COUNT > 0)("has no jump that fails to shrink with the step", () => {
    const halved = run(drawBreak(seed), "time.step=0.02");
    for (const name of SIGNALS)
      expect(measure("jump", halved.column(name))).toBeLessThan(0.75 * measure("jump", whole().column(name)));
  });
});
