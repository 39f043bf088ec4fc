import { describe, expect, it } from "vitest";
import { run } from "../runs.js";
import { drawBreak } from "./random-breaks.js";

/** The first three seeds draw the three mounts. */
const SEEDS = Array.from({ length: Number(process.env.FSFI_BREAKS ?? 3) }, (_, seed) => seed);

describe("a random stalk in flow", () => {
  it.each(SEEDS)("breaks with the default settings, and the fluid is conserved in every step (seed %i)", (seed) => {
    const { final, column } = run(drawBreak(seed));
    expect(final("stalk.pieces")).toBe(2);
    expect(Math.max(...column("fluid.massDefect").map(Math.abs))).toBeLessThan(0.01);
  });
});
