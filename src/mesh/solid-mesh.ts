import type { Point } from "../geometry/space.js";
import type { CellList } from "./cell-list.js";

/**
 * A side of a cell on the boundary, as vertices. In 2D the solid lies on its left. In 3D it is a triangle or a
 * quadrilateral, anticlockwise as seen from outside. The `NodalFacet` of the same index adds its nodes and element.
 */
export interface BoundaryFacet {
  readonly vertices: readonly number[];
  /** The crack of which it is a face, or −1 on the outline or a hole. */
  readonly crack: number;
  /** On a crack, the coincident facet of the other face, which runs the other way; otherwise −1. */
  readonly twin: number;
  /** The named groups of a mesh file that it belongs to. */
  readonly groups?: readonly string[];
}

/** A parabolic edge, whose midpoint lies `offset` from the midpoint of its chord. Linear elements ignore it. */
export interface CurvedEdge {
  readonly from: number;
  readonly to: number;
  readonly offset: Point;
}

export interface CrackTip {
  readonly name: string;
  readonly crack: number;
  /** The tip's vertex, or −1 once it has reached a boundary or a crack. If extruded: the front's lowest vertex. */
  readonly vertex: number;
  /** The crack's polyline in undeformed x and y, from the initial position of its other end to this tip. */
  readonly path: readonly Point[];
}

/** What remeshing must respect when it refines and coarsens a mesh. */
export interface MeshSizing {
  /** By vertex: 1 if it must not move (corners, kinks of cracks, the ends of supports and loads). */
  readonly pinned: Uint8Array;
  /** By vertex: the target edge length when no tip is near. */
  readonly sizes: Float64Array;
  /** The target edge length at a tip. */
  readonly tipSize: number;
}

/** A 3D mesh as layers of a 2D section. Vertices are numbered level by level, and cells and facets layer by layer. */
export interface Extrusion {
  readonly section: SolidMesh;
  /** The z of each level of vertices, ascending. */
  readonly levels: readonly number[];
}

/**
 * A solid's cells and vertices in undeformed coordinates, as immutable plain data: remeshing makes a new mesh. The two
 * faces of a crack have separate vertices, and share only the tip.
 */
export interface SolidMesh extends CellList {
  readonly vertices: Float64Array;
  /**
   * In 2D a cell is a triangle or a quadrilateral, anticlockwise. In 3D it is a tetrahedron, a wedge or a hexahedron:
   * its base, anticlockwise as seen from above, then its apex, or its top in the same order.
   */
  readonly cellVertices: Int32Array;
  /** The whole boundary, crack faces included. */
  readonly facets: readonly BoundaryFacet[];
  readonly tips: readonly CrackTip[];
  /** Each curved edge, once. */
  readonly curvedEdges?: readonly CurvedEdge[];
  /** By cell: 0 for the solid's main material, or 1 + the index of its region. Omitted: all 0. */
  readonly regions?: Int32Array;
  /** By group of a mesh file: the positions of its vertices that lie on none of its facets. */
  readonly groupPoints?: ReadonlyMap<string, readonly Point[]>;
  /** By cell, ascending: an identifier that lasts until the cell is remeshed. Omitted: its index. */
  readonly cellIds?: Int32Array;
  /** Omitted: every boundary vertex is pinned, and the present edge lengths are the targets. */
  readonly sizing?: MeshSizing;
  readonly extrusion?: Extrusion;
}

/** The extent in z, which is the length of a crack's front; 1 in 2D. */
export function depthOf({ extrusion }: SolidMesh): number {
  const levels = extrusion?.levels ?? [0, 1];
  return levels[levels.length - 1] - levels[0];
}

/** A level's weight in the trapezoidal rule along an extrusion. The weights sum to 1. */
export function levelShare(levels: readonly number[], level: number): number {
  if (levels.length === 1) return 1;
  const depth = levels[levels.length - 1] - levels[0];
  return ((levels[level + 1] ?? levels[level]) - (levels[level - 1] ?? levels[level])) / (2 * depth);
}

/** The nearest vertex, and any that coincide with it across a crack. */
export function nearestVertices({ dimension, vertices }: SolidMesh, point: Point): number[] {
  let nearest: number[] = [];
  let minSquared = Number.POSITIVE_INFINITY;
  for (let at = 0; at < vertices.length; at += dimension) {
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) squared += (vertices[at + axis] - point[axis]) ** 2;
    if (squared > minSquared) continue;
    const first = nearest[0] * dimension;
    if (squared < minSquared) nearest = [at / dimension];
    else if (point.every((_, axis) => vertices[at + axis] === vertices[first + axis])) nearest.push(at / dimension);
    minSquared = squared;
  }
  return nearest;
}
