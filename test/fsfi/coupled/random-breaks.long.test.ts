import { describe, expect, it } from "vitest";
import { run } from "../runs.js";
import { drawBreak } from "./random-breaks.js";

const SEEDS = Array.from({ length: Number(process.env.FSFI_BREAKS ?? 2) }, (_, seed) => seed);

describe("a random stalk in flow", () => {
  it.each(SEEDS)("breaks with the default settings, and the fluid is conserved (seed %i)", (seed) => {
    const { final, results } = run(drawBreak(seed));
    expect(final("stalk.pieces")).toBe(2);
    const { values } = results.findLast(({ pieces }) => pieces.every(({ centre }) => centre[0] < 2.3));
    expect(Math.abs(values.get("flux.xmin") + values.get("flux.xmax"))).toBeLessThan(0.01 * (4 / 3));
  });
});
