import { describe, expect, it } from "vitest";
import { run } from "../runs.js";

/** A plate 20 mm long is pulled off the floor of a tank of oil, which is open to the atmosphere. SI units. */
const PLATE = `
parameters: { h: 0.001, V: 0.01 }
fluid:
  density: 900
  viscosity: 0.1
  vapourPressure: 2000
  grid: { box: [[-0.014, 0], [0.014, 0.008]], size: h }
  boundaries: { xmin: wall, xmax: wall, ymin: wall, ymax: { pressure: 1e5 } }
obstacles: [{ name: plate, shape: { box: [[-0.0105, 1e-4], [0.0095, 0.004]] }, velocity: [0, V] }]
`;
/** The sudden start adds the fluid's inertia to the first two steps. */
const MOVING = `time: { end: 3e-5, step: 1e-5 }${PLATE.replace("velocity: [0, V]", "displacement: [0, V * t]")}`;

/** From each edge the pressure falls along a parabola, and meets the cavity with no slope at the distance a. */
function reynoldsForce(width) {
  const drop = 1e5 - 2000;
  const curvature = (6 * 0.1 * 0.01) / width ** 3;
  // The mouth resists as much as this length of film.
  const mouth = (2 * width) / 3;
  const a = Math.sqrt(drop / curvature + mouth ** 2) - mouth;
  return -drop * 0.02 + (2 * curvature * a ** 3) / 3;
}

describe("a film that is pulled open", () => {
  it.each([0.002, 0.001])("bears Reynolds' force, with cells of %d", (h) => {
    expect(run(PLATE, `h=${h}`).final("plate.fy") / reynoldsForce(1e-4)).toBeCloseTo(1, 2);
  });

  it("does so in time too, and says where it cavitates", () => {
    const { final, warnings, results } = run(MOVING);
    expect(Math.abs(final("plate.fy") / reynoldsForce(1.003e-4) - 1)).toBeLessThan(0.02);
    expect(results.at(-1).fallbacks.halvedStep).toBeUndefined();
    expect(warnings.filter((warning) => /cavitate/.test(warning))).toEqual([
      expect.stringMatching(/^At t = 0.00001, the gap near \(.*\) cavitates/),
    ]);
  });

  it("bears the whole viscous force μ V L³ / w³ while it stays above the vapour pressure", () => {
    const { final, warnings } = run(PLATE, "V=1e-4");
    expect(final("plate.fy") / -((0.1 * 1e-4 * 0.02 ** 3) / 1e-12)).toBeCloseTo(1, 1);
    expect(warnings.join()).not.toMatch(/cavitate/);
  });

  it("holds a solid by no more than the ambient pressure", () => {
    const lifted = `time: { end: 3e-4, step: 1e-4 }${PLATE.split("obstacles")[0]}
solids:
  - name: plate
    shape: { box: [[-0.0105, 2e-5], [0.0095, 0.004]] }
    mesh: { size: 0.004, cells: quadrilaterals }
    material: { model: linear, E: 2e11, nu: 0.3, density: 7800 }
    bodyForce: [0, 3500]`;
    const force = run(lifted, "h=0.002").final("plate.fy");
    expect(force / (-(1e5 - 2000) * 0.02)).toBeCloseTo(1, 1);
  });

  it("gives way to a warning where the low pressure is in no gap", () => {
    const { warnings } = run(PLATE, "V=1e-4", "fluid.vapourPressure=2e5");
    expect(warnings.join()).toMatch(/he pressure near \(.*\) is .*, below fluid.vapourPressure/);
  });
});
