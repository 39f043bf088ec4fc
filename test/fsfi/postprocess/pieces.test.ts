import { describe, expect, it } from "vitest";
import { run } from "../runs.js";

/** A stiff block as dense as the fluid drifts with a uniform flow, and out of the box. */
const DRIFT = `
parameters: { ambient: 0 }
time: { end: 1.2, step: 0.05 }
fluid:
  density: 1
  viscosity: 0.1
  grid: { box: [[0, 0], [1.5, 1]], size: 0.15 }
  boundaries: { xmin: &stream { velocity: [1, 0] }, xmax: { pressure: ambient }, ymin: slip, ymax: slip }
  initial: *stream
solids:
  - name: block
    shape: { box: [[0.51, 0.3], [0.83, 0.62]] }
    mesh: { size: 0.16 }
    material: { model: neo-hookean, E: 1e7, nu: 0.3, density: 1 }
    initial: *stream
`;

const twoCracks = (name, y) => `
  - name: ${name}
    shape: { box: [[0.4, ${y}], [1.6, ${y + 0.15}]] }
    mesh: { size: 0.15 }
    material: { model: neo-hookean, E: 1000, nu: 0.3, density: 2 }
    supports:
      - { at: { box: [[0.4, 0], [0.4, 1]] }, displacement: [-0.2 * t, 0] }
      - { at: { box: [[1.6, 0], [1.6, 1]] }, displacement: [0.2 * t, 0] }
    cracks:
      - { name: ${name}1, path: [[0.7, ${y}], [0.7, ${y + 0.09}]] }
      - { name: ${name}2, path: [[1.3, ${y}], [1.3, ${y + 0.09}]] }
    fracture: { toughness: 0, increment: 0.06, maxSpeed: 0.6 }`;

describe("a piece", () => {
  it.each([0, 50])("leaves the box at the speed of the flow, under an ambient pressure of %d", (ambient) => {
    const { results, events, warnings, column } = run(DRIFT, `ambient=${ambient}`);
    expect([events, warnings]).toEqual([[{ time: 1, kind: "exit", name: "block" }], []]);
    const [{ mass, centre, velocity, spin }] = results.at(-1).pieces;
    expect([mass, ...centre, ...velocity, ...spin]).toEqual(
      [0.1024, 1.87, 0.46, 1, 0, 0].map((x) => expect.closeTo(x, 3)),
    );
    // Its wet faces alone would bear up to 0.32 times the ambient pressure as it crosses the outlet.
    expect(Math.max(...column("block.fx").map(Math.abs))).toBeLessThan(0.05);
  });

  it("has the spin that it was given, in 3D", () => {
    const text = `
time: { end: 1e-4, step: 1e-4 }
solids:
  - name: brick
    shape: { box: [[0, 0, 0], [2, 1, 0.5]] }
    mesh: { size: 1 }
    material: { model: neo-hookean, E: 1, nu: 0.3, density: 3 }
    initial: { velocity: [2 * z - 3 * y, 3 * x - z, y - 2 * x] }`;
    const [{ mass, spin }] = run(text).results[0].pieces;
    expect([mass, ...spin]).toEqual([3, 1, 2, 3].map((x) => expect.closeTo(x, 2)));
  });

  it("keeps its number, among two solids that each break in two places", () => {
    const text = `
time: { end: 0.15, step: 0.05 }
solids:${twoCracks("lower", 0.2)}${twoCracks("upper", 0.6)}`;
    const { pieces } = run(text).results.at(-1);
    expect(pieces.map(({ solid, piece }) => `${solid} ${piece}`).join()).toBe(
      "lower 1,lower 2,lower 3,upper 1,upper 2,upper 3",
    );
    expect(pieces.map(({ mass }) => mass)).toEqual(
      [0.18, 0.09, 0.09, 0.18, 0.09, 0.09].map((x) => expect.closeTo(x, 2)),
    );
    expect(pieces.reduce((sum, { mass }) => sum + mass, 0)).toBeCloseTo(0.72, 10);
  });
});
