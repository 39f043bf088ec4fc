import type { Point } from "../../geometry/space.js";
import { between, distance } from "../../geometry/vector.js";
import { pointIn } from "../../mesh/meshers/axes.js";
import { splitCurveAt } from "../../mesh/meshers/delaunay/curves.js";
import { TIE } from "../../mesh/meshers/delaunay/edits.js";
import { extrude } from "../../mesh/meshers/extrude.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { SolveError } from "../../platform/errors.js";
import { Cavity } from "./cavity.js";
import { editLeaningLeft } from "./handedness.js";
import { refineCavity } from "./refine-cavity.js";
import { ensureSizing } from "./sizing.js";
import { spliceCavity } from "./splice.js";

/** Refines the mesh to edges of `size` at a point, graded as towards a tip. Later remeshing keeps these sizes. */
export function refineAround(solid: SolidMesh, point: Point, size: number): SolidMesh {
  if (solid.extrusion) return extrude(refineAround(solid.extrusion.section, point, size), solid.extrusion.levels);
  const inwards = [0, 0];
  solid.vertices.forEach((x, at) => {
    inwards[at % 2] += x - point[at % 2];
  });
  return editLeaningLeft(solid, point, inwards, (mesh, axes) =>
    refineInPlane(mesh, pointIn(axes, point), size, pointIn(axes, inwards)),
  );
}

function refineInPlane(solid: SolidMesh, point: Point, size: number, heading: Point): SolidMesh {
  const cavity = new Cavity(ensureSizing(solid), point, 0, heading);
  const { mesh, field } = cavity;
  const away = (vertex: number): number => distance(mesh.points[vertex], point);
  cavity.editNear((other) => distance(other, point));
  const seed = [...mesh.points.keys()].reduce((a, b) => (away(b) < (1 - TIE) * away(a) ? b : a));
  const centre = { vertex: seed, point, size };
  field.tips = [centre];
  splitLongCurvedEdges(cavity);
  if (!refineCavity(cavity, { fresh: [], kept: [centre, ...cavity.tipVertices()], seeds: [seed], gap: size }))
    throw new SolveError("The solid is too thin there to mesh.");
  field.tips = [centre];
  for (const [vertex, own] of mesh.points.entries()) mesh.sizes[vertex] = field.at(own, [vertex]);
  return spliceCavity(cavity);
}

/** Done before refinement: small cells beside a long curved edge leave no room for its arc, which would be lost. */
function splitLongCurvedEdges({ mesh, field }: Cavity): void {
  const isTooLong = (edge: number): boolean => {
    const [a, b] = mesh.ends(edge);
    return !!mesh.curves[edge]?.midOffset && distance(a, b) > Math.SQRT2 * field.at(between(a, b, 1 / 2), []);
  };
  while (mesh.curveEdges().some((edge) => isTooLong(edge) && splitCurveAt(mesh, edge, 1 / 2, field) >= 0));
}
