import { fluidFields } from "../../fluid/fields/volume-fields.js";
import { wallFields } from "../../fluid/fields/wall-fields.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import { solidFields } from "../../solid/fields.js";
import type { State } from "../state.js";
import type { Snapshot } from "../step-result.js";

export function snapshotOf({ fluid, solids, wet, traction }: State): Snapshot {
  const meshes = solids.map(({ body, state }) => solidFields(body, state));
  const hasWalls = wet && traction && wet.obstacles.length + solids.length > 0;
  return {
    fluid: fluid && fluidFields(fluid),
    solid: meshes.length > 0 ? meshes.reduce(joinMeshes) : undefined,
    wall: hasWalls ? wallFields(wet.space, traction, wet.bodyOfPoint) : undefined,
  };
}

function joinMeshes(first: FieldMesh, second: FieldMesh): FieldMesh {
  const pointCount = first.points.length / first.dimension;
  const laterStarts = second.cellStart.subarray(1).map((start) => start + first.cellPoints.length);
  return {
    dimension: first.dimension,
    points: Float64Array.from([...first.points, ...second.points]),
    cellStart: Int32Array.from([...first.cellStart, ...laterStarts]),
    cellPoints: Int32Array.from([...first.cellPoints, ...second.cellPoints.map((point) => point + pointCount)]),
    fields: first.fields.map((field, k) => ({
      ...field,
      values: Float64Array.from([...field.values, ...second.fields[k].values]),
    })),
  };
}
