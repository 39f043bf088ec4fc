import { DisjointSets } from "../geometry/disjoint-sets.js";
import { type Point, pointAt } from "../geometry/space.js";
import { minus } from "../geometry/vector.js";
import { type BlockMatrix, type Cliques, cliquesOf } from "../linalg/block-matrix.js";
import type { NodalMesh } from "../mesh/elements/nodal-mesh.js";
import { oppositeIndex } from "../mesh/elements/surface-tiles.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";

/** The unknowns that each crack vertex has, for a `CrackTerm`. */
export const CRACK_UNKNOWNS = 3;

/** A crack's facet and its twin. */
export interface FacetPair {
  /** The lower-numbered of the two. */
  readonly facet: number;
  readonly twin: number;
  /** The facet's nodes, and the twin's node opposite each. */
  readonly nodes: Int32Array;
  readonly opposite: Int32Array;
  /** The crack vertex at each corner of the facet. */
  readonly vertices: readonly number[];
  /** The index of its first corner, among those of all pairs. */
  readonly firstCorner: number;
}

/** By node of the facet: a nodal field's jump to the node opposite. */
export function twinJumps({ nodes, opposite }: FacetPair, field: Float64Array, dimension: number): Point[] {
  return Array.from(nodes, (node, a) => minus(pointAt(field, opposite[a], dimension), pointAt(field, node, dimension)));
}

/**
 * The blocks of unknowns that a solid's cracks add to its system, after all others. A crack vertex stands for the mesh's
 * vertices that coincide there: two on a face, one at a tip, and more where cracks meet.
 */
export class CrackSpace {
  readonly pairs: readonly FacetPair[];
  readonly cornerCount: number;
  /** By crack vertex: one of its vertices in the mesh. */
  readonly meshVertices: readonly number[];
  /** The number of blocks of the whole system. */
  readonly blockCount: number;
  private readonly numbers = new Map<number, number>();
  private readonly blocksPerVertex: number;
  private readonly dimension: number;

  constructor(
    mesh: SolidMesh,
    nodal: NodalMesh,
    private readonly firstBlock: number,
  ) {
    const copies = new DisjointSets(mesh.vertices.length / mesh.dimension);
    const faces = mesh.facets.flatMap(({ twin, vertices }, facet) => {
      if (twin < facet) return [];
      const { nodes } = nodal.facets[facet];
      const opposite = nodes.map((node) => nodal.facets[twin].nodes[oppositeIndex(nodal, node, twin)]);
      for (const [a, vertex] of vertices.entries()) copies.join(vertex, opposite[a]);
      return [{ facet, twin, nodes, opposite }];
    });
    const meshVertices: number[] = [];
    let cornerCount = 0;
    this.pairs = faces.map((face) => {
      const vertices = mesh.facets[face.facet].vertices.map((vertex, a) => {
        const first = copies.find(vertex);
        const number = this.numbers.get(first) ?? meshVertices.push(first) - 1;
        for (const copy of [first, vertex, face.opposite[a]]) this.numbers.set(copy, number);
        return number;
      });
      cornerCount += vertices.length;
      return { ...face, vertices, firstCorner: cornerCount - vertices.length };
    });
    this.cornerCount = cornerCount;
    this.meshVertices = meshVertices;
    this.dimension = mesh.dimension;
    this.blocksPerVertex = Math.ceil(CRACK_UNKNOWNS / mesh.dimension);
    this.blockCount = firstBlock + meshVertices.length * this.blocksPerVertex;
  }

  /** The crack vertex at a vertex of the mesh, if it lies on a crack. */
  vertexAt(meshVertex: number): number | undefined {
    return this.numbers.get(meshVertex);
  }

  /** The first of a crack vertex's consecutive unknowns. */
  unknownOf(vertex: number): number {
    return (this.firstBlock + vertex * this.blocksPerVertex) * this.dimension;
  }

  /** By block of this space: its vertex of the mesh. */
  blockVertices(): number[] {
    return this.meshVertices.flatMap((vertex) => new Array<number>(this.blocksPerVertex).fill(vertex));
  }

  /** The blocks of each pair: the nodes of both faces, and its crack vertices. */
  cliques(): Cliques {
    const blocksOf = (vertex: number): number[] =>
      Array.from({ length: this.blocksPerVertex }, (_, i) => this.unknownOf(vertex) / this.dimension + i);
    return cliquesOf(
      this.pairs.map(({ nodes, opposite, vertices }) => [...nodes, ...opposite, ...vertices.flatMap(blocksOf)]),
    );
  }

  /** Gives each unknown that no term uses the row of the identity. Its residual is zero, so it keeps its value. */
  pinUnused(matrix: BlockMatrix): void {
    for (let unknown = this.unknownOf(0); unknown < matrix.size; unknown++)
      if (matrix.rowNorm(unknown) === 0) matrix.replaceRow(unknown, 1);
  }
}
