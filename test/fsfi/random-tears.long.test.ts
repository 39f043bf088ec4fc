import { describe, expect, it } from "vitest";
import { drawTear } from "./random-tears.js";
import { run } from "./runs.js";

const COUNT = Number(process.env.FSFI_TEARS ?? 0);
/** By default: each law, a step in time, a viscoelastic solid, and in seed 9 a descent that twists a cell. */
const SEEDS = COUNT > 0 ? Array.from({ length: COUNT }, (_, seed) => seed) : [0, 3, 5, 6, 8, 9];

const BAR = `
parameters: { stretch: 2 }
solids:
  - name: bar
    shape: { box: [[0, 0], [1, 4]] }
    material: { model: neo-hookean, E: 3, nu: 0.5 }
    supports:
      - { at: { box: [[0, 0], [1, 0]] }, displacement: [null, 0] }
      - { at: { point: [1, 0] }, displacement: [0, null] }
      - { at: { box: [[0, 4], [1, 4]] }, displacement: [null, 4 * (stretch - 1)] }
    cracks: [{ name: notch, path: [[0, 2], [0.3, 2]] }]
    fracture: { toughness: 0.5, increment: 0.07 }
`;

describe("a rubber bar", () => {
  it.each([2, 3])("tears through at a stretch of %d, with the J of a bar that was notched so deep", (stretch) => {
    const { final, column } = run(BAR, `stretch=${stretch}`);
    expect(final("bar.pieces")).toBe(2);
    const notched = run(BAR, `stretch=${stretch}`, "solids.0.cracks.0.path.1.0=0.65", "solids.0.fracture=null");
    expect(Math.abs(column("notch.J")[5] / notched.final("notch.J") - 1)).toBeLessThan(0.01);
  });
});

describe.each(SEEDS)("the random bar of seed %i", (seed) => {
  it("tears through with the default settings, and its halves unload", () => {
    const { final, column } = run(drawTear(seed));
    expect(final("bar.pieces")).toBe(2);
    const isStatic = final("time") === 0;
    expect(Math.abs(final("grip.ry")) / Math.max(...column("grip.ry"))).toBeLessThan(isStatic ? 1e-6 : 0.05);
  });
});
