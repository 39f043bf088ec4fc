import { polar } from "../../geometry/plane/lines.js";
import type { Point } from "../../geometry/space.js";
import { extrude } from "../../mesh/meshers/extrude.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { InputError, SolveError } from "../../platform/errors.js";
import { advanceTip } from "./advance-tip.js";
import { insertCrack } from "./insert-crack.js";
import { refineAround } from "./refine-around.js";
import { ensureSizing } from "./sizing.js";

/** A straight crack from a point of the boundary. */
export interface NewCrack {
  readonly mouth: Point;
  readonly bearing: number;
  readonly length: number;
  /** Whether it ends on a boundary too. */
  readonly isThrough: boolean;
}

/** If the tip lands on a region's border or finds no room, the length is scaled by these factors in turn. */
const LENGTH_FACTORS = [1, 1.003, 1.01];

/** The mesh with a new crack, whose tip comes last. Its number follows the `given` cracks of the case. */
export function startCrack(solid: SolidMesh, crack: NewCrack, name: string, given: number): SolidMesh {
  const { extrusion, tips } = solid;
  if (extrusion) return extrude(startCrack(extrusion.section, crack, name, given), extrusion.levels);
  const { mouth, bearing, length, isThrough } = crack;
  const index = Math.max(given, ...tips.map((tip) => tip.crack + 1));
  const refined = ensureSizing(solid.curvedEdges?.length ? refineAround(solid, mouth, length / 2) : solid);
  let cause = "";
  for (const factor of LENGTH_FACTORS) {
    const end = polar(mouth, factor * (isThrough ? length / 2 : length), bearing);
    try {
      const mesh = insertCrack(refined, index, name, [mouth, end]);
      const whole = isThrough
        ? advanceTip(mesh, tips.length, polar([0, 0], 1, bearing), length / 2, { passesRegions: true })
        : mesh;
      const tip = whole.tips[tips.length];
      const path = [tip.path[0], tip.path[tip.path.length - 1]];
      if (whole.tips.length === tips.length + 1 && tip.vertex < 0 === isThrough)
        return { ...whole, tips: whole.tips.with(-1, { ...tip, path }) };
      cause = "The crack misses the boundary.";
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      cause = error.message;
    }
  }
  throw new SolveError(cause);
}
