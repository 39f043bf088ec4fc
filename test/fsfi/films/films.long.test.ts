import { describe, expect, it } from "vitest";
import { run } from "../runs.js";

/** An aluminium bar of 20 by 8 mm, a gap above the floor of a tank. SI units. */
const BAR = `
parameters: { mu: 0.1, gap: 2e-4, pull: 0, h: 0.004 }
time: { end: 3, step: 1 }
fluid:
  density: 900
  viscosity: mu
  bodyForce: [0, -9.81]
  grid: { box: [[-0.02, -0.001], [0.02, 0.019]], size: h }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: outflow }
obstacles: [{ name: floor, shape: { box: [[-1, -1], [1, 0]] } }]
solids:
  - name: bar
    shape: { box: [[-0.0105, gap], [0.0095, gap + 0.008]] }
    mesh: { size: 0.008, cells: quadrilaterals }
    material: { model: linear, E: 7e10, nu: 0.3, density: 2700 }
    bodyForce: [0, pull - 9.81]
probes: [{ name: foot, solid: bar, at: [-0.0005, gap] }]
`;
const [LENGTH, AREA] = [0.02, 0.02 * 0.008];
const WEIGHT = (2700 - 900) * 9.81 * AREA;

describe("the film under a flat body", () => {
  it("drains by Reynolds' law, 1 / w² = 1 / w₀² + 2 F t / (μ L³)", () => {
    const exact = (1 / 2e-4 ** 2 + (2 * WEIGHT * 8) / (0.1 * LENGTH ** 3)) ** -0.5;
    const gap = 2e-4 + run(BAR, "time.end=8", "time.step=0.5").final("foot.dy");
    expect(gap / exact).toBeCloseTo(1, 1);
  });

  it("is not squeezed out by a step in which the body could fall through it", () => {
    const { column } = run(BAR, "mu=1e-3", "gap=3e-3", "time.end=0.1", "time.step=0.02");
    expect(3e-3 + Math.min(...column("foot.dy"))).toBeGreaterThan(5e-5);
    expect(Math.max(...column("fluid.massDefect").map(Math.abs))).toBeLessThan(0.01);
  });

  it("buoys a body that rests on the floor, less the layer of its roughness", () => {
    const { final } = run(BAR, "gap=0", "fluid.roughness=1e-4");
    expect(final("bar.fy") / (900 * 9.81 * (AREA - 1e-4 * LENGTH))).toBeCloseTo(1, 4);
  });

  it.each([0.004, 0.002])("lets it go at the speed F r³ / (μ L³) that the roughness r sets, with cells of %d", (h) => {
    const { column, warnings } = run(BAR, "gap=0", "pull=20", `h=${h}`, "time.end=6", "fluid.roughness=5e-5");
    const speed = ((2700 * 20 * AREA - WEIGHT) * 5e-5 ** 3) / (0.1 * LENGTH ** 3);
    const lift = column("foot.dy");
    expect((lift[5] - lift[4]) / speed).toBeCloseTo(1, 1);
    expect(warnings.join()).not.toMatch(/roughness/);
  });

  it("asks for the roughness where the grid would decide that", () => {
    const { warnings } = run(BAR, "gap=0", "pull=20", "time.end=1");
    expect(warnings.join()).toMatch(/At t = 1, the solid "bar" lies flat on another wall near \(.*fluid.roughness/);
  });
});
