import { describe, expect, it } from "vitest";
import { builtIn, run } from "../fsfi/runs.js";

describe("the quadrature method", () => {
  it.each([
    ["cylinder", ["fluid.order=1", "fluid.grid.refine.1.size=0.0125"]],
    ["filament", ["U=0.25", "fluid.grid.size=0.4", "fluid.grid.refine.0.size=0.06", "solids.0.mesh.size=0.05"]],
  ])("changes the force on a steady %s by less than 1e-6", { timeout: 60_000 }, (body, coarse) => {
    const [usual, ...others] = ["direct-divergence", "moment-fitting", "tessellation"].map((method) => {
      const { final } = run(builtIn(`${body}-steady`), ...coarse, `fluid.quadrature=${method}`);
      return [final(`${body}.fx`), final(`${body}.fy`)];
    });
    for (const [fx, fy] of others) {
      const difference = Math.hypot(fx - usual[0], fy - usual[1]);
      expect(difference).toBeLessThan(1e-6 * Math.hypot(...usual));
      // Each method rounds in its own way, so equal bits would mean that the key was ignored.
      expect(difference).toBeGreaterThan(0);
    }
  });
});
