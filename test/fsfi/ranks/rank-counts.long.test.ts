import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { hasRanks, nodeOnRanks } from "../../ranks.js";
import { play, SCENES } from "./scenes.js";

const PLAY = fileURLToPath(new URL("play.js", import.meta.url));
/** Four ranks meet along edges too, but crowd a small machine, so they play these alone. */
const SHORT = ["a thin plate before a resistance", "a moving 3D body", "a wall that slides along a slanted slit"];
/** As in `FSFI_RANKS=1,2,4`, which plays every scene on each. */
const COUNTS = process.env.FSFI_RANKS?.split(",").map(Number);
const RUNS = COUNTS?.map((count) => [count, Object.keys(SCENES)]) ?? [
  [2, Object.keys(SCENES)],
  [4, SHORT],
];

const builtIn = new Map();

/** The components of a vector, and the fluxes through all sides, are measured by the largest among them. */
const familyOf = (column) => column.replace(/^flux\..*|(?<=\.[a-z])[xyz]$|(?<=\.K)I+$/, "");

function largestGap(rows, reference) {
  // The mass defect is a share already.
  const scales = new Map([["fluid.massDefect", 1]]);
  for (const [column, value] of reference.flatMap(Object.entries))
    scales.set(familyOf(column), Math.max(scales.get(familyOf(column)) ?? 1e-6, Math.abs(value)));
  const gaps = reference.flatMap((row, step) =>
    Object.entries(row).map(([column, value]) => ({
      where: `${column} at step ${step + 1}`,
      gap: Math.abs(rows[step][column] - value) / scales.get(familyOf(column)),
    })),
  );
  return gaps.reduce((worst, own) => (own.gap <= worst.gap || Number.isNaN(worst.gap) ? worst : own));
}

describe.skipIf(!hasRanks)("a run on PETSc's ranks", { timeout: 400_000 }, () => {
  it.each(RUNS)("has the built-in solver's history to 1e-5, and its cracks, on %i", async (count, names) => {
    const { code, stdout, stderr } = await nodeOnRanks(count, [PLAY, ...names], { seconds: 380 });
    expect([code, stderr]).toEqual([0, ""]);
    for (const [name, { rows, path, ...rest }] of Object.entries(JSON.parse(stdout))) {
      if (!builtIn.has(name)) builtIn.set(name, play(name));
      const { rows: referenceRows, path: referencePath, ...referenceRest } = builtIn.get(name);
      expect(rest, name).toEqual(referenceRest);
      expect(rows.map(Object.keys), name).toEqual(referenceRows.map(Object.keys));
      const { gap, where } = largestGap(rows, referenceRows);
      expect(gap, `${name}: ${where}`).toBeLessThan(1e-5);
      expect(path).toEqual(referencePath.map((point) => point.map((x) => expect.closeTo(x, 8))));
    }
    expect(builtIn.get("a filament that breaks").events.at(-1).kind).toBe("separation");
  });
});
