import { distance, dot } from "../../geometry/vector.js";
import { addTo } from "../../platform/lists.js";
import type { NeckFace } from "./neck-faces.js";
import { CLEAR_OF_PLATE } from "./plates.js";

/**
 * For the solution transfer: whether an old and a new volume cell lie on opposite sides of a neck. They do if their nearest
 * faces look at each other. Such cells overlap as soon as the neck moves, but hold different fluid.
 */
export function acrossNeck(
  oldFaces: readonly NeckFace[],
  newFaces: readonly NeckFace[],
): (source: number, target: number) => boolean {
  const [before, after] = [oldFaces, newFaces].map((faces) => {
    const byCell = new Map<number, NeckFace[]>();
    for (const face of faces) if (face.flank < 2) addTo(byCell, face.volumeCell, face);
    return byCell;
  });
  return (source, target) => {
    let [facing, alike] = [Infinity, Infinity];
    for (const { centre, points, neck } of after.get(target) ?? []) {
      for (const old of before.get(source) ?? []) {
        const apart = distance(centre, old.centre) / neck.cellLength;
        if (dot(points[0].normal, old.points[0].normal) < 0) facing = Math.min(facing, apart);
        else alike = Math.min(alike, apart);
      }
    }
    return facing + CLEAR_OF_PLATE < alike;
  };
}
