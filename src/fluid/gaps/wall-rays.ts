// Rays from a wall across the fluid, to the wall that faces it.
import { eachFacet } from "../../cut/3d/packed-cell.js";
import { covers, encloses } from "../../cut/encloses.js";
import type { Facet } from "../../cut/volume-cell.js";
import type { Point } from "../../geometry/space.js";
import { cross, dot, minus, plus, unit } from "../../geometry/vector.js";
import type { CutMesh } from "../space/cut-mesh.js";

/** Where a ray leaves the fluid: through a facet of the cutting surface, or else through a side of the box. */
export interface RayHit {
  readonly distance: number;
  /** The normal out of the fluid. */
  readonly normal: Point;
  readonly source: number;
  readonly isSide: boolean;
  readonly volumeCell: number;
}

/** Rounding may put the far wall of a thin gap this share of the reach behind the ray's start. */
const ROUNDING = 1e-12;

export class WallRays {
  /** By volume cell: the least and the greatest of each component of its walls' normals. */
  private readonly normalBounds = new Map<number, Float64Array>();
  /** By volume cell: its facets on walls. Few cells need them, and those of a fine surface are large. */
  private readonly facets = new Map<number, Facet[]>();
  private readonly index = new Int32Array(3);

  constructor(private readonly mesh: CutMesh) {}

  /**
   * The first wall within `reach` of a point of a volume cell. Facets whose normal makes a cosine of at most `cosine` with
   * the ray are passed through, which makes a search for facing walls quick.
   */
  cast(volumeCell: number, start: Point, direction: Point, reach: number, cosine: number): RayHit | undefined {
    const { index } = this;
    const { grid, globalGrid, dimension, topology } = this.mesh;
    let cell = topology.cell[volumeCell];
    for (let k = 0; k < dimension; k++) index[k] = grid.indexAlong(cell, k);
    let hit = this.hitIn(volumeCell, start, direction, -ROUNDING * reach, reach, cosine);
    for (let least = ROUNDING * reach; !hit; ) {
      // A plate across a neck is no wall, so the ray may go on into another volume cell, even of its first cell.
      for (let next = topology.firstOfCell[cell], most = reach; next < topology.firstOfCell[cell + 1]; next++) {
        if (next !== volumeCell) hit = this.hitIn(next, start, direction, least, most, cosine) ?? hit;
        if (hit) most = hit.distance;
      }
      if (hit) break;
      let axis = 0;
      let distance = Infinity;
      for (let k = 0; k < dimension; k++) {
        const run = (grid.lines[k][index[k] + (direction[k] > 0 ? 1 : 0)] - start[k]) / direction[k];
        if (direction[k] === 0 || run >= distance) continue;
        axis = k;
        distance = run;
      }
      if (distance > reach) return undefined;
      const step = Math.sign(direction[axis]);
      index[axis] += step;
      if (index[axis] < 0 || index[axis] === grid.cellsAlong[axis]) {
        const end = step > 0 ? "max" : "min";
        if (grid.box[end][axis] !== globalGrid.box[end][axis]) return undefined;
        const normal = start.map((_, k) => (k === axis ? step : 0));
        const last =
          cell === topology.cell[volumeCell] ? volumeCell : this.volumeCellOn(cell, start, direction, distance);
        return { distance, normal, source: 2 * axis + (step > 0 ? 1 : 0), isSide: true, volumeCell: last };
      }
      cell += step * grid.cellStride[axis];
      least = distance - ROUNDING * reach;
    }
    return hit;
  }

  /** The wall that a ray would meet beyond the box, if the facets of the cells nearest to it had no edges. */
  castPastEdges(start: Point, direction: Point, reach: number, cosine: number): RayHit | undefined {
    const { grid, topology } = this.mesh;
    const size = grid.sizeAt(start);
    for (let distance = 0; distance <= reach; distance += size / 2) {
      const cell = grid.locate(plus(start, direction, distance));
      for (let i = topology.firstOfCell[cell]; i < topology.firstOfCell[cell + 1]; i++) {
        const hit = this.hitIn(i, start, direction, ROUNDING * reach, Math.min(reach, distance + size), cosine, false);
        if (hit) return hit;
      }
    }
    return undefined;
  }

  /** The volume cell of a grid cell that a ray is in just before it has gone a distance; −1 if there is none. */
  private volumeCellOn(cell: number, start: Point, direction: Point, distance: number): number {
    const { firstOfCell, shape } = this.mesh.topology;
    const point = plus(start, direction, distance * (1 - 1e-6));
    for (let i = firstOfCell[cell]; i < firstOfCell[cell + 1]; i++) {
      const own = shape[i];
      if (!own || i + 1 === firstOfCell[cell + 1] || encloses(eachFacet(own), point)) return i;
    }
    return -1;
  }

  private hitIn(
    volumeCell: number,
    start: Point,
    direction: Point,
    least: number,
    most: number,
    cosine: number,
    hasEdges = true,
  ): RayHit | undefined {
    const { shape } = this.mesh.topology;
    if (!shape[volumeCell] || this.greatestCosine(volumeCell, direction) <= cosine) return undefined;
    const facets = this.facets.get(volumeCell) ?? [...this.wallsOf(volumeCell)];
    this.facets.set(volumeCell, facets);
    let hit: RayHit | undefined;
    for (const facet of facets) {
      const { normal, points, source } = facet;
      const rate = dot(normal, direction);
      if (rate <= cosine) continue;
      const distance = dot(normal, minus(points[0], start)) / rate;
      if (distance >= least && distance <= (hit?.distance ?? most) && (!hasEdges || isPierced(facet, start, direction)))
        hit = { distance, normal, source, isSide: false, volumeCell };
    }
    return hit;
  }

  /** An upper bound of normal · direction over a volume cell's walls. */
  private greatestCosine(volumeCell: number, direction: Point): number {
    const { dimension } = this.mesh;
    let bounds = this.normalBounds.get(volumeCell);
    if (!bounds) {
      bounds = new Float64Array(2 * dimension).map((_, at) => (at & 1 ? -1 : 1));
      for (const { normal } of this.wallsOf(volumeCell)) {
        for (let k = 0; k < dimension; k++) {
          bounds[2 * k] = Math.min(bounds[2 * k], normal[k]);
          bounds[2 * k + 1] = Math.max(bounds[2 * k + 1], normal[k]);
        }
      }
      this.normalBounds.set(volumeCell, bounds);
    }
    let sum = 0;
    for (let k = 0; k < dimension; k++) sum += direction[k] * bounds[2 * k + (direction[k] > 0 ? 1 : 0)];
    return sum;
  }

  private *wallsOf(volumeCell: number): Iterable<Facet> {
    const shape = this.mesh.topology.shape[volumeCell];
    for (const facet of shape ? eachFacet(shape) : [])
      if (facet.source >= 0 && facet.source < this.mesh.firstPlateFacet) yield facet;
  }
}

/** Whether a line passes through a facet. Seen along the line, a shared edge counts for exactly one of its facets. */
export function isPierced({ points, holes }: Facet, start: Point, direction: Point): boolean {
  const tangents = tangentsOf(direction);
  const seen = points.map((point) => tangents.map((tangent) => dot(minus(point, start), tangent)));
  return start.length === 2 ? seen[0][0] > 0 !== seen[1][0] > 0 : covers({ points: seen, holes }, [0, 0]);
}

/** The unit vectors at right angles to a unit vector and to each other: one in 2D, two in 3D. */
export function tangentsOf(normal: Point): Point[] {
  if (normal.length === 2) return [[-normal[1], normal[0]]];
  const first = unit(cross(normal, Math.abs(normal[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]));
  return [first, cross(normal, first)];
}
