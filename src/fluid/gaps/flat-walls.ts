// In 3D the quadrature points of a wall depend on how its facets happen to be tiled, and the wall law is no polynomial. So
// each flat part of a volume cell's wall has one law, from samples that depend only on that part's shape:
//
//   x = c + √C (±1, ±1, ±1)
//
// where c is its centroid and C its covariance. On a rectangle these are the 2 × 2 Gauss points.
import { eachFacet } from "../../cut/3d/packed-cell.js";
import type { Point } from "../../geometry/space.js";
import { distance, dot, minus, plus } from "../../geometry/vector.js";
import { type BoundaryPoint, groupPoints, momentsOf } from "../space/boundary-points.js";
import type { CutMesh } from "../space/cut-mesh.js";
import { isPierced } from "./wall-rays.js";

/** Normals that differ by less, and planes that are fewer cells apart, differ by rounding. */
const COPLANAR = 1e-9;
const SIGNS = Array.from({ length: 8 }, (_, corner) => [1, 2, 4].map((bit) => (corner & bit ? 1 : -1)));

/** Joins the coplanar facets of each volume cell, up to `firstSolidFacet`: those of a solid may bend at any time. */
export function flatWalls(
  { grid }: CutMesh,
  points: readonly BoundaryPoint[],
  firstSolidFacet: number,
): BoundaryPoint[][] {
  return groupPoints(points, false).flatMap((inCell) => {
    const tolerance = COPLANAR * grid.sizeAt(inCell[0].position);
    const walls: BoundaryPoint[][] = [];
    for (const facet of groupPoints(inCell, true)) {
      const [{ source, normal, position }] = facet;
      const isCoplanar = ([first]: readonly BoundaryPoint[]): boolean =>
        Math.max(source, first.source) < firstSolidFacet &&
        distance(normal, first.normal) < COPLANAR &&
        Math.abs(dot(normal, minus(position, first.position))) < tolerance;
      const wall = walls.find((own) => own[0].source === source || isCoplanar(own));
      if (wall) wall.push(...facet);
      else walls.push(facet);
    }
    return walls;
  });
}

/** Some may lie beside the wall, if it has a sharp corner or is not convex. */
export function samplesOf(wall: readonly BoundaryPoint[]): BoundaryPoint[] {
  const [{ volumeCell, normal, source }] = wall;
  const { area, centre, covariance } = momentsOf(wall);
  // √C = (C + s (I − n ⊗ n)) / √(tr C + 2s), where s² is the product of the two eigenvalues.
  const trace = covariance.reduce((sum, row, k) => sum + row[k], 0);
  const s = Math.sqrt(Math.max(0, covariance.reduce((sum, row) => sum - dot(row, row), trace ** 2) / 2));
  const scale = trace > 0 ? 1 / Math.sqrt(trace + 2 * s) : 0;
  return SIGNS.map((signs) => {
    const spread = covariance.map((row, k) => dot(row, signs) + s * (signs[k] - normal[k] * dot(normal, signs)));
    const position = plus(centre, spread, scale);
    return { volumeCell, position, weight: area / SIGNS.length, normal, source };
  });
}

/** Whether a point in the plane of a flat wall lies on it. */
export function isOnWall(
  { topology }: CutMesh,
  wall: readonly BoundaryPoint[],
  isSide: boolean,
): (x: Point) => boolean {
  const [{ volumeCell, normal }] = wall;
  const shape = topology.shape[volumeCell];
  if (!shape) return () => true;
  const sources = new Set(wall.map(({ source }) => source));
  const facets = [...eachFacet(shape)].filter(({ source, face }) =>
    isSide ? source < 0 && sources.has(face) : sources.has(source),
  );
  return (x) => facets.some((facet) => isPierced(facet, x, normal));
}
