import type { Point } from "../../geometry/space.js";
import { norm } from "../../geometry/vector.js";
import { type Axes, GIVEN_AXES, MIRROR, madeIn, meshIn } from "../../mesh/meshers/axes.js";
import { TIE } from "../../mesh/meshers/delaunay/edits.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";

/**
 * Edits a 2D mesh or its mirror image: the one that has more of its vertices' weight to the left of a line. The edit of a
 * mirrored mesh is then the mirrored edit, unless the mesh is symmetric about that line.
 */
export function editLeaningLeft<Mesh extends SolidMesh, Edited extends SolidMesh>(
  mesh: Mesh,
  [x, y]: Point,
  heading: Point,
  edit: (mesh: Mesh, axes: Axes) => Edited,
): Edited {
  const { vertices } = mesh;
  let [moment, scale] = [0, 0];
  for (let at = 0; at < vertices.length; at += 2) {
    const [u, v] = [vertices[at] - x, vertices[at + 1] - y];
    const squared = u * u + v * v;
    moment += (heading[0] * v - heading[1] * u) * Math.sqrt(squared);
    scale += squared;
  }
  return madeIn(moment < -TIE * scale * norm(heading) ? MIRROR : GIVEN_AXES, (axes) => edit(meshIn(axes, mesh), axes));
}
