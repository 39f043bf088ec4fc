import { describe, expect, it } from "vitest";
import { measureCracks } from "../../src/fracture/index.js";
import { run } from "./runs.js";

const CROSS = `
parameters: { sx: 1, sy: 1 }
solids:
  - name: plate
    shape: { box: [[-20, -20], [20, 20]] }
    material: { model: linear, E: 1e4, nu: 0.25 }
    supports:
      - { at: { box: [[-20, -20], [20, -20]] }, displacement: [null, 0] }
      - { at: { box: [[-20, -20], [-20, 20]] }, displacement: [0, null] }
    loads: [{ at: { box: [[-20, 20], [20, 20]] }, traction: [0, sy] }, { at: { box: [[20, -20], [20, 20]] }, traction: [sx, 0] }]
    cracks: [{ name: a, path: [[-1, 0], [1, 0]] }, { name: b, path: [[0, -1], [0, 1]] }]
`;
// Stallybrass (1970), "A pressurized crack in the form of a cross", Q. J. Mech. Appl. Math. 23: K_I = 0.8636 σ √(π a).
const CRUCIFORM = 0.8636 * Math.sqrt(Math.PI);
const errorOf = (measured, reference) => Math.abs(measured / reference - 1);

describe("cracks that cross", () => {
  it.each(["triangles", "quadrilaterals"])("have the K of a cruciform crack, among %s", (cells) => {
    const { final, warnings } = run(CROSS, `solids.0.mesh={ cells: ${cells} }`);
    for (const tip of ["a", "a-start", "b", "b-start"])
      expect(errorOf(final(`${tip}.KI`), CRUCIFORM)).toBeLessThan(0.01);
    expect(warnings).toEqual([]);
  });

  it("have it too as four arms that end in the middle, with only their live tips measured", () => {
    const arms = [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ];
    const { tips } = measureCracks({
      shape: {
        box: [
          [-20, -20],
          [20, 20],
        ],
      },
      material: { E: 1e4, nu: 0.25 },
      supports: [
        { at: { point: [-20, 0] }, displacement: [0, 0] },
        { at: { point: [20, 0] }, displacement: [null, 0] },
      ],
      cracks: arms.map((end, k) => ({ name: `arm${k}`, path: [end, [0, 0]], pressure: 1 })),
    });
    expect(tips.map(({ name }) => name)).toEqual(arms.map((_, k) => `arm${k}-start`));
    for (const { KI } of tips) expect(errorOf(KI, CRUCIFORM)).toBeLessThan(0.01);
  });

  it.each(["linear", "neo-hookean"])("are as stiff as a whole %s plate where they are pressed shut", (model) => {
    const { final } = run(
      CROSS,
      "sx=-1",
      "sy=-1",
      `solids.0.material.model=${model}`,
      "probes=[{ name: side, solid: plate, at: [1.5, 0.1] }]",
    );
    // Hooke's law in plane strain: ε = σ (1 + ν) (1 − 2ν) / E. Finite strain adds a share of the order of σ / E.
    expect(errorOf(final("side.dx"), (-21.5 * 1.25 * 0.5) / 1e4)).toBeLessThan(model === "linear" ? 1e-6 : 3e-4);
  });

  it("grow on, and part the plate", () => {
    const pulled = [
      "solids.0.loads=[]",
      "solids.0.supports.2={ at: { box: [[-20, 20], [20, 20]] }, displacement: [null, 1] }",
    ];
    const { final } = run(CROSS, ...pulled, "solids.0.fracture={ toughness: 3, increment: 15 }");
    expect(["a.length", "b.length", "plate.pieces"].map(final)).toEqual([expect.closeTo(21, 1), 2, 2]);
  });

  it("that a fluid fills through the mouth of one have the K of its pressure on their faces", () => {
    const TEE = `
solids:
  - name: block
    shape: { box: [[0.9, -0.1], [1.8, 1.1]] }
    mesh: { size: 0.6 }
    material: { model: neo-hookean, E: 100, nu: 0.3 }
    supports:
      - { at: { box: [[0.9, -0.1], [1.8, -0.1]] }, displacement: [0, 0] }
      - { at: { box: [[0.9, 1.1], [1.8, 1.1]] }, displacement: [0, 0] }
      - { at: { box: [[1.8, -0.1], [1.8, 1.1]] }, displacement: [0, 0] }
    cracks: [{ name: stem, path: [[0.9, 0.45], [1.5, 0.45]] }, { name: bar, path: [[1.5, 0.15], [1.5, 0.8]] }]
`;
    const sides = "{ xmin: { pressure: 8 }, xmax: wall, ymin: wall, ymax: wall }";
    const grid = "{ box: [[0, -0.1], [1.8, 1.1]], cells: [18, 12] }";
    const wet = run(TEE, `fluid={ density: 1, viscosity: 1, grid: ${grid}, boundaries: ${sides} }`);
    const pressed = ["solids.0.cracks.0.pressure=8", "solids.0.cracks.1.pressure=8"];
    const dry = run(TEE, ...pressed, "solids.0.loads=[{ at: { box: [[0.9, -0.1], [0.9, 1.1]] }, pressure: 8 }]");
    for (const column of ["bar.KI", "bar-start.KI"])
      expect(errorOf(wet.final(column), dry.final(column))).toBeLessThan(0.005);
  });
});
