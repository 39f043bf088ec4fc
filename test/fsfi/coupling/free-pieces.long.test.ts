import { describe, expect, it } from "vitest";
import { run } from "../runs.js";

const largest = (values) => Math.max(...values.map(Math.abs));

/** A stiff piston of mass 1.2, in a channel that holds a mass of 1.5 of fluid, under a constant pressure. */
const PISTON = `
parameters: { speed: 0, push: 2.7 }
time: { end: 0.6, step: 0.05 }
fluid:
  density: 1
  viscosity: 0.01
  grid: { box: [[0, 0], [2, 1]], cells: [8, 2] }
  initial: { velocity: [speed, 0] }
  boundaries: { xmin: { pressure: push }, xmax: outflow, ymin: slip, ymax: slip }
solids:
  - name: piston
    shape: { box: [[0.3, -0.1], [0.8, 1.1]] }
    mesh: { size: 1 }
    material: { model: linear, E: 1e9, nu: 0.3, density: 2 }
    supports: [{ at: { box: [[0, -1], [1, 2]] }, displacement: [null, 0] }]
    initial: { velocity: [speed, 0] }
`;

/** A block in a tank with one open side, which a body force drives and spins up. */
const BLOCK = `
parameters: { push: 10, twist: 100 }
time: { end: 0.2, step: 0.02 }
fluid:
  density: 1
  viscosity: 0.02
  grid: { box: [[0, 0], [1.3, 1]], cells: [13, 10] }
  boundaries: { xmin: wall, xmax: outflow, ymin: wall, ymax: wall }
solids:
  - name: block
    shape: { box: [[0.55, 0.33], [0.78, 0.68]] }
    mesh: { size: 0.2 }
    material: { model: neo-hookean, E: 1e8, nu: 0.3, density: 2 }
    bodyForce: ["(push - twist * (y - 0.5)) * ramp(t, 0.1)", 0]
`;

const IN_SPACE = [
  "time.end=0.12",
  "fluid.grid={ box: [[0, -0.1, -0.3], [1.3, 1.1, 0.9]], cells: [6, 6, 6] }",
  "fluid.boundaries={ xmin: wall, xmax: outflow, ymin: wall, ymax: wall, zmin: wall, zmax: wall }",
  "solids.0.shape={ box: [[0.55, 0.33, 0.15], [0.78, 0.68, 0.45]] }",
  "solids.0.mesh.size=0.4",
  'solids.0.bodyForce=["(push - twist * (y - 0.5)) * ramp(t, 0.1)", 0, "twist * (y - 0.5) * ramp(t, 0.1)"]',
];

describe("a free piece in a fluid", () => {
  it.each([
    ["in 2D", [], 0.35],
    ["in 3D", IN_SPACE, 0.35 * 0.3],
  ])("displaces no net fluid as it is spun up, %s", (_, changes, section) => {
    const { column, results } = run(BLOCK, ...changes);
    const displaced = section * results.at(-1).pieces[0].velocity[0];
    expect(largest(column("flux.xmax")) / displaced).toBeLessThan(1e-3);
  });

  it("displaces none if it is incompressible, however suddenly it is squeezed and let go", () => {
    const squeeze = (x) => `{ at: { box: [[${x}, 0], [${x}, 1]] }, pressure: 200 * (t > 0.05) * (t < 0.13) }`;
    const rubber = "solids.0.material={ model: neo-hookean, E: 5000, nu: 0.5, density: 2 }";
    const { column } = run(BLOCK, "push=0", "twist=0", rubber, `solids.0.loads=[${[0.55, 0.78].map(squeeze)}]`);
    // Its sides sweep its area times the strain, 3 p / 4 E, in a step.
    const swept = (0.23 * 0.35 * ((3 * 200) / (4 * 5000))) / 0.02;
    expect(largest(column("flux.xmax")) / swept).toBeLessThan(1e-3);
  });

  it("keeps the mass balance as it leaves through a side", () => {
    const { column, final } = run(BLOCK, "push=60", "time.end=0.4");
    expect(final("fluid.volume")).toBeCloseTo(1.3, 9);
    expect(largest(column("fluid.massDefect"))).toBeLessThan(0.01);
  });

  it("feels no jolt when two other bodies touch", () => {
    const { results, column } = run(
      `${PISTON}
  - name: ball
    shape: { box: [[3, 0.4], [3.2, 0.6]] }
    mesh: { size: 1 }
    material: { model: neo-hookean, E: 1e4, nu: 0.3, density: 1 }
    initial: { velocity: [1, 0] }
obstacles: [{ name: bat, shape: { box: [[3.42, 0], [4, 1]] } }]
`,
    );
    expect(results.at(-1).fallbacks.backwardEulerAtContact).toBeGreaterThan(0);
    expect(largest(column("piston.fx").map((force) => force / 1.2 - 1))).toBeLessThan(1e-3);
  });

  it("has the right force in steps that change its speed by a thousandth", () => {
    const step = 1e-3;
    const { column } = run(
      PISTON,
      "speed=1",
      "fluid.boundaries.xmin.pressure=push * (1 + 0.2 * sin(t / dt / 10))",
      `parameters.dt=${step}`,
      `time={ end: ${20 * step}, step: ${step} }`,
      "solids.0.material.density=0.25",
    );
    const errors = column("piston.fx").map(
      (force, i) => force / ((0.15 / 1.65) * 2.7 * (1 + 0.2 * Math.sin((i + 1) / 10))) - 1,
    );
    expect(largest(errors.slice(4))).toBeLessThan(0.005);
  });
});
