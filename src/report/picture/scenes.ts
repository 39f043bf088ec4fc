import type { StoredResults } from "../../files/stored-results.js";
import type { Snapshot } from "../../fsfi/step-result.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import { chooseMoments, type Moment } from "../moments.js";
import { rangeOf, roundDown } from "../numbers.js";
import { boundarySides, boundsOf, displaced, fieldOf, scalarsOf } from "./cells.js";
import { sizeOf } from "./raster.js";

/** A moment, ready to draw. */
export interface Scene extends Moment, Snapshot {
  readonly undeformed?: FieldMesh;
  /** The sides of the solid's boundary. */
  readonly outline: readonly (readonly number[])[];
  /** The factor on the solid's displacement, the same in all scenes. */
  readonly magnification: number;
}

/** A displacement below the first share of the solids' size cannot be seen, and is magnified up to the second. */
const [INVISIBLE, VISIBLE] = [0.01, 0.05];

function magnificationOf(solids: readonly FieldMesh[]): number {
  const size = Math.max(...sizeOf(boundsOf(solids)));
  const fields = solids.flatMap((solid) => fieldOf(solid, "displacement") ?? []);
  const largest = Math.max(0, ...fields.map((field) => rangeOf(scalarsOf(field)).max));
  // Anything below rounding error is no displacement at all.
  return largest > 1e-14 * size && largest < INVISIBLE * size ? roundDown((VISIBLE * size) / largest) : 1;
}

const unlessEmpty = (mesh?: FieldMesh): FieldMesh | undefined => (mesh?.cellPoints.length ? mesh : undefined);

/** Loads the chosen moments of a 2D run. A solid in a fluid is never magnified: it would not fit its hole. */
export function loadScenes(results: StoredResults): Scene[] {
  if (results.dimension !== 2) return [];
  const loaded = chooseMoments(results)
    .map((moment) => {
      const { fluid, solid } = moment.frame.load();
      return { ...moment, fluid: unlessEmpty(fluid), solid: unlessEmpty(solid) };
    })
    .filter(({ fluid, solid }) => fluid || solid);
  const magnification = loaded.some(({ fluid }) => fluid) ? 1 : magnificationOf(solidsOf(loaded));
  return loaded.map(({ solid, ...scene }) => ({
    ...scene,
    solid: solid && displaced(solid, magnification),
    undeformed: solid && displaced(solid, 0),
    outline: solid ? boundarySides(solid) : [],
    magnification,
  }));
}

export function solidsOf(scenes: readonly Snapshot[]): FieldMesh[] {
  return scenes.flatMap(({ solid }) => solid ?? []);
}
