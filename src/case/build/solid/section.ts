import { insertCrack } from "../../../fracture/refit/insert-crack.js";
import { withSizing } from "../../../fracture/refit/sizing.js";
import type { FractureSettings } from "../../../fracture/settings.js";
import { pathFault } from "../../../geometry/region-checks.js";
import type { Region } from "../../../geometry/shape.js";
import type { Point } from "../../../geometry/space.js";
import type { SolidMesh } from "../../../mesh/solid-mesh.js";
import { InputError } from "../../../platform/errors.js";
import type { Place } from "../../../solid/problem.js";
import type { PlaceEntry, SolidEntry } from "../../schema/bodies.js";
import type { Key } from "../../text/key.js";
import { refuseFor } from "../region.js";
import type { CrackPlan } from "./cracks.js";
import { orderOf } from "./problem.js";

/** A solid's mesh before any extrusion. Cracks with faults are left out, so that other faults come in the same list. */
export interface Section {
  readonly mesh: SolidMesh;
  /** The length of a typical edge. */
  readonly size: number;
  readonly fracture?: FractureSettings;
  /** Unless it comes from a file. */
  readonly region?: Region;
  placeOf(at: PlaceEntry, key: Key): Place;
}

/** Linear elements have straight edges, and refitting must keep to the shape that they have. */
export function forOrder(mesh: SolidMesh, entry: SolidEntry): SolidMesh {
  return orderOf(entry) === 1 ? { ...mesh, bends: undefined } : mesh;
}

/** Puts the cracks into a 2D mesh that has none. The vertices at `marks` stay where they are. */
export function withCracks(
  mesh: SolidMesh,
  entry: SolidEntry,
  key: Key,
  plan: CrackPlan,
  marks: readonly Point[],
): SolidMesh {
  let sized = withSizing(mesh, marks, plan.tipSize);
  plan.paths.forEach((path, i) => {
    const own = key.at("cracks", i, "path");
    if (!path || !own.passes(() => refuseFor(own, pathFault(path)))) return;
    try {
      sized = insertCrack(sized, i, entry.cracks[i].name, path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuseFor(own, error.message);
    }
  });
  return sized;
}
