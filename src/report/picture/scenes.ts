import type { StoredResults } from "../../files/stored-results.js";
import type { Snapshot } from "../../fsfi/step-result.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import { chooseMoments, type Moment } from "../moments.js";
import { rangeOf, roundDown } from "../numbers.js";
import { boundarySides, boundsOf, displaced, fieldOf, scalarsOf } from "./cells.js";
import { boundaryFaces, type Crease, obliqueView, planView } from "./oblique.js";

/** A moment, ready to draw. Of a 3D solid, `solid` is an oblique view, and `undeformed` the view along z. */
export interface Scene extends Moment, Snapshot {
  /** A 3D fluid. `fluid` is always flat. */
  readonly space?: FieldMesh;
  readonly undeformed?: FieldMesh;
  /** The sides of the boundary of `undeformed`, and in 2D of `solid`. */
  readonly outline: readonly (readonly number[])[];
  /** The sharp edges of an oblique view. */
  readonly creases?: readonly Crease[];
  /** The factor on the solid's displacement, the same in all scenes. */
  readonly magnification: number;
}

/** A displacement below the first share of the solids' size cannot be seen, and is magnified up to the second. */
const [INVISIBLE, VISIBLE] = [0.01, 0.05];

function magnificationOf(solids: readonly FieldMesh[]): number {
  const { min, max } = boundsOf(solids);
  const size = Math.max(...max.map((x, axis) => x - min[axis]));
  const fields = solids.flatMap((solid) => fieldOf(solid, "displacement") ?? []);
  const largest = Math.max(0, ...fields.map((field) => rangeOf(scalarsOf(field)).max));
  // Anything below rounding error is no displacement at all.
  return largest > 1e-14 * size && largest < INVISIBLE * size ? roundDown((VISIBLE * size) / largest) : 1;
}

const unlessEmpty = (mesh?: FieldMesh): FieldMesh | undefined => (mesh?.cellPoints.length ? mesh : undefined);

function drawable(
  solid: FieldMesh,
  magnification: number,
): Pick<Scene, "solid" | "undeformed" | "outline" | "creases"> {
  const [deformed, undeformed] = [displaced(solid, magnification), displaced(solid, 0)];
  if (solid.dimension === 2) return { solid: deformed, undeformed, outline: boundarySides(solid) };
  const faces = boundaryFaces(solid);
  const plan = planView(undeformed, faces);
  return { ...obliqueView(deformed, faces, ["vonMises"]), undeformed: plan, outline: boundarySides(plan) };
}

/** Loads the chosen moments of a run. A solid in a fluid is never magnified: it would not fit its hole. */
export function loadScenes(results: StoredResults): Scene[] {
  const loaded = chooseMoments(results)
    .map((moment) => {
      const { fluid, solid, wall } = moment.frame.load();
      const flow = results.dimension === 2 ? { fluid: unlessEmpty(fluid) } : { space: unlessEmpty(fluid) };
      return { ...moment, ...flow, solid: unlessEmpty(solid), wall: unlessEmpty(wall) };
    })
    .filter(({ fluid, space, solid }) => fluid || space || solid);
  const magnification = loaded.some(({ fluid, space }) => fluid || space) ? 1 : magnificationOf(solidsOf(loaded));
  return loaded.map(({ solid, ...scene }) => ({
    ...scene,
    ...(solid ? drawable(solid, magnification) : { outline: [] }),
    magnification,
  }));
}

export function solidsOf(scenes: readonly Snapshot[]): FieldMesh[] {
  return scenes.flatMap(({ solid }) => solid ?? []);
}
