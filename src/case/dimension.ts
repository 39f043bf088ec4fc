import { InputError } from "../platform/errors.js";
import type { MeshLoader } from "./schema/values.js";
import type { Key } from "./text/key.js";

/** 3 if a solid is extruded, a box with three coordinates or a 3D mesh file. It reads the case before its schema does. */
export function dimensionOf(root: Key, loadMesh: MeshLoader): number {
  const solids = root.at("solids");
  const isSpatial = (solid: Key): boolean => {
    const corners = [0, 1].map((corner) => solid.at("shape", "box", corner).value);
    if (
      solid.at("extrude").value !== undefined ||
      corners.every((corner) => Array.isArray(corner) && corner.length === 3)
    )
      return true;
    const file = solid.at("shape", "file").value;
    try {
      return typeof file === "string" && loadMesh(file.trim()).mesh.dimension === 3;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The solid will report its file; until then, its first support tells how its other keys are meant.
      const displacement = solid.at("supports", 0, "displacement").value;
      return Array.isArray(displacement) && displacement.length === 3;
    }
  };
  return Array.isArray(solids.value) && solids.value.some((_, i) => isSpatial(solids.at(i))) ? 3 : 2;
}
