import { Grid } from "../grid.js";
import { CellMap } from "./cell-map.js";
import { centreOf, clampInto } from "./element.js";
import type { NodalMesh } from "./nodal-mesh.js";

/** A point of a cell. */
export interface Location {
  readonly cell: number;
  readonly xi: Float64Array;
  /** From the point that was asked for: rounding alone if that lies in the cell. */
  readonly distance: number;
}

/** A curved side bulges past the box of its nodes by less than this share of the cell's size. */
const BULGE = 0.125;
/** Newton's method needs two passes in a straight triangle, but only halves its error next to a singular corner. */
const MOST_PASSES = 40;

/** Finds the cell at an undeformed position, through a uniform grid of buckets. */
export class CellLocator {
  private readonly map: CellMap;
  /** The lower and the upper corner of a box round each cell. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly grid: Grid;
  private readonly buckets: number[][];
  /** The rounding of a position. */
  private readonly rounding: number;

  constructor(private readonly mesh: NodalMesh) {
    const { dimension, elements, nodes } = mesh;
    this.map = new CellMap(mesh);
    this.rounding = 8 * Number.EPSILON * nodes.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    this.lower = new Float64Array(elements.length * dimension).fill(Number.POSITIVE_INFINITY);
    this.upper = new Float64Array(elements.length * dimension).fill(Number.NEGATIVE_INFINITY);
    for (let cell = 0; cell < elements.length; cell++) this.enclose(cell);

    const count = Math.ceil(elements.length ** (1 / dimension) / 2);
    this.grid = new Grid(
      Array.from({ length: dimension }, (_, axis) => {
        const along = nodes.filter((_, i) => i % dimension === axis);
        const min = along.reduce((a, b) => Math.min(a, b));
        const max = along.reduce((a, b) => Math.max(a, b));
        return Float64Array.from({ length: count + 1 }, (_, i) => min + ((max - min) * i) / count);
      }),
    );
    this.buckets = Array.from({ length: this.grid.cellCount }, () => []);
    for (let cell = 0; cell < elements.length; cell++) {
      const corner = (all: Float64Array): number[] =>
        Array.from(all.subarray(cell * dimension, (cell + 1) * dimension));
      const box = { min: corner(this.lower), max: corner(this.upper) };
      for (const bucket of this.grid.cellsMeeting(box)) this.buckets[bucket].push(cell);
    }
  }

  /** The cell that holds the point, or else one of the nearest. */
  locate(point: ArrayLike<number>): Location {
    const near = this.buckets[this.grid.locate(point)].filter((cell) => this.mayHold(cell, point));
    let best: Location | undefined;
    for (const cell of near.length > 0 ? near : this.mesh.elements.keys()) {
      const location = this.locateIn(cell, point);
      if (location.distance <= this.rounding) return location;
      if (!best || location.distance < best.distance) best = location;
    }
    if (!best) throw new RangeError("The mesh has no cells.");
    return best;
  }

  /** Inverts the cell's map by Newton's method, without leaving the cell. */
  locateIn(cell: number, point: ArrayLike<number>): Location {
    const { map } = this;
    const { dimension, elements, nodes } = this.mesh;
    const xi = new Float64Array(dimension).fill(centreOf(elements[cell]));
    const next = xi.slice();
    let distance = Number.POSITIVE_INFINITY;
    for (let pass = 0; pass < MOST_PASSES && distance > this.rounding; pass++) {
      map.moveTo(cell, next);
      const trial = next.slice();
      let squared = 0;
      for (let j = 0; j < dimension; j++) {
        const gap = point[j] - map.interpolate(nodes, j);
        squared += gap * gap;
        for (let k = 0; k < dimension; k++) next[k] += map.inverse[k * dimension + j] * gap;
      }
      if (!(Math.sqrt(squared) < distance)) break;
      distance = Math.sqrt(squared);
      xi.set(trial);
      clampInto(elements[cell], next);
    }
    return { cell, xi, distance };
  }

  private mayHold(cell: number, point: ArrayLike<number>): boolean {
    const { dimension } = this.mesh;
    for (let axis = 0; axis < dimension; axis++) {
      const at = cell * dimension + axis;
      if (point[axis] < this.lower[at] || point[axis] > this.upper[at]) return false;
    }
    return true;
  }

  private enclose(cell: number): void {
    const { dimension, cellStart, cellNodes, nodes } = this.mesh;
    const { lower, upper } = this;
    let size = 0;
    for (let axis = 0, at = cell * dimension; axis < dimension; axis++, at++) {
      for (let a = cellStart[cell]; a < cellStart[cell + 1]; a++) {
        lower[at] = Math.min(lower[at], nodes[cellNodes[a] * dimension + axis]);
        upper[at] = Math.max(upper[at], nodes[cellNodes[a] * dimension + axis]);
      }
      size = Math.max(size, upper[at] - lower[at]);
    }
    for (let at = cell * dimension; at < (cell + 1) * dimension; at++) {
      lower[at] -= BULGE * size;
      upper[at] += BULGE * size;
    }
  }
}
