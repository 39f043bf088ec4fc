import { wholeCellFacets } from "../../cut/whole-cell.js";
import type { Point } from "../../geometry/space.js";
import type { Grid } from "../../mesh/grid.js";
import { facetRule } from "../../quadrature/facet-rule.js";
import type { WetPieces } from "./wet-pieces.js";

/** A quadrature point on the fluid's boundary. */
export interface BoundaryPoint {
  readonly piece: number;
  readonly position: Point;
  readonly weight: number;
  /** Out of the fluid. */
  readonly normal: Point;
  /** On a body's wall, the facet of the surface; on the box, the side. */
  readonly source: number;
}

/** Quadrature points on the bodies' wet walls, and on the wet part of the box's sides. */
export function boundaryPoints(grid: Grid, pieces: WetPieces): { walls: BoundaryPoint[]; sides: BoundaryPoint[] } {
  const { dimension } = grid;
  const walls: BoundaryPoint[] = [];
  const sides: BoundaryPoint[] = [];
  const isOnBox = (cell: number, face: number): boolean =>
    face >= 0 && grid.indexAlong(cell, face >> 1) === (face & 1 ? grid.cellsAlong[face >> 1] - 1 : 0);
  for (let piece = 0; piece < pieces.count; piece++) {
    const cell = pieces.cell[piece];
    let facets = pieces.shape[piece]?.facets;
    for (let face = 0; face < 2 * dimension && !facets; face++) {
      if (isOnBox(cell, face)) facets = wholeCellFacets(grid.cellBox(cell));
    }
    for (const facet of facets ?? []) {
      const isWall = facet.source >= 0;
      if (!isWall && !isOnBox(cell, facet.face)) continue;
      // On a slanted facet, the product of two shape functions has degree 2 · dimension.
      const { points, weights } = facetRule(facet, 2 * dimension);
      weights.forEach((weight, q) => {
        const position = [...points.subarray(q * dimension, (q + 1) * dimension)];
        const source = isWall ? facet.source : facet.face;
        (isWall ? walls : sides).push({ piece, position, weight, normal: facet.normal, source });
      });
    }
  }
  return { walls, sides };
}
