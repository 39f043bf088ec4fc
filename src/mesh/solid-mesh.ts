import type { Circle } from "../geometry/shape.js";
import type { Point } from "../geometry/space.js";

/** A piece of the solid's boundary. In 2D it runs from its first vertex to its second, with the solid on its left. */
export interface BoundaryFacet {
  readonly vertices: readonly number[];
  /** The crack that it is a face of, or −1 on the outline or a hole. */
  readonly crack: number;
  /** On a crack, the coincident facet of the other face, which runs the other way; otherwise −1. */
  readonly twin: number;
  /** The circle that it is a chord of. Nodes added on the facet belong on that circle. */
  readonly circle?: Circle;
}

export interface CrackTip {
  readonly name: string;
  readonly crack: number;
  /** The tip's vertex, or −1 once it has run into a boundary. */
  readonly vertex: number;
  /** The crack in undeformed coordinates, from its other end as first given up to this tip. */
  readonly path: readonly Point[];
}

/** What refitting must respect when it refines and coarsens a mesh. */
export interface MeshSizing {
  /** By vertex: 1 if it must stay where it is (corners, kinks of cracks, the ends of supports and loads). */
  readonly pinned: Uint8Array;
  /** By vertex: the edge length wanted there when no tip is near. */
  readonly sizes: Float64Array;
  /** The longest edge wanted at a tip. */
  readonly tipSize: number;
}

/**
 * A vertex mesh in undeformed coordinates. It is plain data and never changes: refitting makes a new one.
 * The two faces of a crack have vertices of their own, and share only the tip.
 */
export interface SolidMesh {
  readonly dimension: number;
  readonly vertices: Float64Array;
  /** Cell `c` has `cellVertices[cellStart[c] .. cellStart[c + 1]]`, anticlockwise: a triangle or a quadrilateral. */
  readonly cellStart: Int32Array;
  readonly cellVertices: Int32Array;
  /** The whole boundary, crack faces included. */
  readonly facets: readonly BoundaryFacet[];
  readonly tips: readonly CrackTip[];
  /** Omitted: every boundary vertex is pinned, and the cells have the sizes that are wanted. */
  readonly sizing?: MeshSizing;
}
