import { type Point, pointAt } from "../geometry/space.js";
import { facetNormal } from "../geometry/surfaces/facet.js";
import { distance, unit } from "../geometry/vector.js";
import type { SurfaceTile } from "../mesh/elements/surface-tiles.js";
import { pointsUnderSurface } from "../mesh/overlap.js";
import { meshPieces } from "../mesh/pieces.js";
import type { SolidBody } from "../solid/solid-body.js";

/** A node of a solid's surface. */
export interface SurfaceNode {
  readonly node: number;
  /** One of the facets at the node, and the node's local coordinates on it. */
  readonly facet: number;
  readonly xi: Point;
  readonly piece: number;
  /** The shortest edge of the tiles at the node. */
  size: number;
  /** The cracks on whose faces it lies. */
  readonly cracks: number[];
}

/** A solid's surface on one mesh, as flat tiles between its nodes. */
export class ContactSurface {
  readonly tiles: readonly SurfaceTile[];
  readonly nodes: readonly SurfaceNode[];
  readonly pieceCount: number;
  readonly isConstrained: Uint8Array;
  /** The answers of `isEmbedded`, by piece and rigid body. */
  private readonly embedded = new Map<string, boolean>();
  private readonly pieceOfCell: Int32Array;

  constructor(readonly body: SolidBody) {
    const { nodal, dirichlet } = body.discretisation;
    ({ count: this.pieceCount, ofCell: this.pieceOfCell } = meshPieces(body.mesh));
    this.tiles = body.surfaceTiles;
    this.isConstrained = new Uint8Array(body.nodes.length);
    for (const { unknown } of dirichlet) this.isConstrained[unknown] = 1;
    const nodes = new Map<number, SurfaceNode>();
    for (const { facet, nodes: own, corners } of this.tiles) {
      const size = shortestEdge(own.map((node) => pointAt(body.nodes, node, nodal.dimension)));
      const { crack } = body.mesh.facets[facet];
      own.forEach((node, a) => {
        const known: SurfaceNode = nodes.get(node) ?? {
          node,
          facet,
          xi: corners[a],
          piece: this.pieceOf(facet),
          size,
          cracks: [],
        };
        if (crack >= 0) known.cracks.push(crack);
        known.size = Math.min(known.size, size);
        nodes.set(node, known);
      });
    }
    this.nodes = [...nodes.values()];
  }

  pieceOf(facet: number): number {
    return this.pieceOfCell[this.body.discretisation.nodal.facets[facet].cell];
  }

  /** Whether an undeformed piece overlaps a rigid body, as a stalk set into the floor does. Those two have no contact. */
  isEmbedded(piece: number, rigid: number, contains: (point: Point) => boolean): boolean {
    const key = `${piece} ${rigid}`;
    if (!this.embedded.has(key)) {
      const own = pointsUnderSurface(this.body.discretisation.nodal);
      const isInside = (points: readonly Point[], facet: number): boolean =>
        this.pieceOf(facet) === piece && points.some(contains);
      this.embedded.set(key, own.some(isInside));
    }
    return this.embedded.get(key) as boolean;
  }
}

export function shortestEdge(corners: readonly Point[]): number {
  return Math.min(...corners.map((corner, a) => distance(corner, corners[(a + 1) % corners.length])));
}

/** At each vertex, the sum of the unit normals of its tiles. */
export function vertexNormals(
  tiles: readonly (readonly number[])[],
  positions: Float64Array,
  dimension: number,
): Float64Array {
  const normals = new Float64Array(positions.length);
  for (const tile of tiles) {
    const normal = unit(facetNormal(tile.map((node) => pointAt(positions, node, dimension))));
    for (const node of tile) for (let k = 0; k < dimension; k++) normals[node * dimension + k] += normal[k];
  }
  return normals;
}
