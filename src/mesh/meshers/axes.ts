// Meshing is full of ties, which the order and the sense of the vertices break. So it works in axes that the geometry
// chooses, and a case that is mirrored or turned by a right angle gets the same mesh, mirrored or turned.
import type { Point } from "../../geometry/space.js";
import { InputError, SolveError } from "../../platform/errors.js";
import type { SolidMesh } from "../solid-mesh.js";

/** A symmetry of the square: it may swap x and y, and then multiplies them by the signs. It does not round. */
export interface Axes {
  readonly swaps: boolean;
  readonly signs: readonly [number, number];
}

export const GIVEN_AXES: Axes = { swaps: false, signs: [1, 1] };
export const MIRROR: Axes = { swaps: false, signs: [1, -1] };

/** The four turns, and then the four mirrors. */
export const ALL_AXES: readonly Axes[] = [
  GIVEN_AXES,
  { swaps: false, signs: [-1, -1] },
  { swaps: true, signs: [1, -1] },
  { swaps: true, signs: [-1, 1] },
  MIRROR,
  { swaps: false, signs: [-1, 1] },
  { swaps: true, signs: [1, 1] },
  { swaps: true, signs: [-1, -1] },
];

/** Adding 0 turns −0 into 0. */
export function pointIn({ swaps, signs }: Axes, [x, y]: Point): Point {
  return [signs[0] * (swaps ? y : x) + 0, signs[1] * (swaps ? x : y) + 0];
}

/** A 2D mesh in other axes. Nothing is renumbered; a mirror reverses each facet, and each cell after its first vertex. */
export function meshIn<Mesh extends SolidMesh>(axes: Axes, mesh: Mesh): Mesh {
  if (axes === GIVEN_AXES) return mesh;
  const { swaps, signs } = axes;
  const moved = (point: Point): Point => pointIn(axes, point);
  const { facets, tips, curvedEdges, groupPoints } = mesh;
  const vertices = new Float64Array(mesh.vertices.length);
  for (let at = 0; at < vertices.length; at++) vertices[at] = signs[at % 2] * mesh.vertices[swaps ? at ^ 1 : at] + 0;
  const isMirror = swaps === signs[0] * signs[1] > 0;
  return {
    ...mesh,
    vertices,
    cellVertices: isMirror ? reversedCells(mesh) : mesh.cellVertices,
    facets: isMirror ? facets.map((facet) => ({ ...facet, vertices: facet.vertices.toReversed() })) : facets,
    tips: tips.map((tip) => ({ ...tip, path: tip.path.map(moved) })),
    curvedEdges: curvedEdges?.map((edge) => ({ ...edge, offset: moved(edge.offset) })),
    groupPoints: groupPoints && new Map([...groupPoints].map(([name, points]) => [name, points.map(moved)])),
  };
}

/** The mesh that `make` gives in these axes, in the given ones. A failure is repeated there, to name the user's points. */
export function madeIn<Mesh extends SolidMesh>(axes: Axes, make: (axes: Axes) => Mesh): Mesh {
  if (axes === GIVEN_AXES) return make(axes);
  try {
    return meshIn(axes.swaps ? { swaps: true, signs: [axes.signs[1], axes.signs[0]] } : axes, make(axes));
  } catch (error) {
    if (error instanceof InputError || error instanceof SolveError) return make(GIVEN_AXES);
    throw error;
  }
}

function reversedCells({ cellStart, cellVertices }: SolidMesh): Int32Array {
  const reversed = cellVertices.slice();
  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    const [second, last] = [cellStart[cell] + 1, cellStart[cell + 1] - 1];
    reversed[second] = cellVertices[last];
    reversed[last] = cellVertices[second];
  }
  return reversed;
}
