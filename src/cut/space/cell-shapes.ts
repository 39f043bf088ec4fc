import type { Point } from "../../geometry/space.js";
import type { Panel } from "../arrange/sheet.js";
import type { BoundaryCell, CellBoundary, Facet, Patch, Side, VolumeCell } from "../volume-cell.js";
import { patchOf, vectorArea } from "./loops.js";

/**
 * The rounded geometry of a cut cell is packed into one array, far smaller than the facets and boundary cells that are
 * made from it on demand: the vertices' coordinates, then a record for each panel. A record starts with these numbers,
 * goes on with its edges, and ends with a pair for each triangle of which it is a boundary cell: that triangle, and 1
 * if it faces the same way or −1.
 */
const FIELD = { front: 0, back: 1, face: 2, source: 3, area: 4, covers: 5, end: 6, normal: 7, edges: 10 } as const;

/** Serves one `ShapeWriter` at a time. */
let scratch = new Float64Array(1024);
const area = new Float64Array(3);

/** Many cells share one buffer, because making one costs more than cutting a cell. */
const POOL_LENGTH = 1 << 16;
let pool = new Float64Array(0);

/** A lasting copy of the start of the scratch array. */
function stored(length: number): Float64Array {
  if (pool.length < length) pool = new Float64Array(Math.max(POOL_LENGTH, length));
  const copy = pool.subarray(0, length);
  pool = pool.subarray(length);
  copy.set(scratch.subarray(0, length));
  return copy;
}

/** Packs a cell's panels, and adds up its volumes and its area. */
export class ShapeWriter {
  private readonly first: number;
  private last = 0;
  private end = 0;
  private hasBoundary = false;
  private readonly tripleVolumes: number[];
  /** For each piece, one of its vertices, about which its volume is summed so that a sliver keeps its digits. */
  private readonly origins: number[];
  private area = 0;

  constructor(
    private readonly positions: readonly number[],
    private readonly sides: readonly Side[],
  ) {
    this.tripleVolumes = sides.map(() => 0);
    this.origins = sides.map(() => -1);
    this.first = positions.length;
    this.reserve(positions.length);
    scratch.set(positions);
  }

  addPanel({ tile, edges }: Panel, front: number, back: number, source: number): void {
    const at = this.reserve(FIELD.edges + edges.length);
    const normal = tile.plane.unitNormal;
    vectorArea(this.positions, edges, area);
    this.last = at;
    scratch[at + FIELD.front] = front;
    scratch[at + FIELD.back] = back;
    scratch[at + FIELD.face] = tile.face;
    scratch[at + FIELD.source] = source;
    scratch[at + FIELD.area] = Math.max(0, area[0] * normal[0] + area[1] * normal[1] + area[2] * normal[2]);
    scratch[at + FIELD.covers] = this.end;
    scratch[at + FIELD.end] = this.end;
    for (let k = 0; k < 3; k++) scratch[at + FIELD.normal + k] = normal[k];
    for (let k = 0; k < edges.length; k++) scratch[at + FIELD.edges + k] = edges[k];
    if (front === back) return;
    if (back >= 0) this.addCone(back, edges[0], 1);
    if (front >= 0) this.addCone(front, edges[0], -1);
  }

  /** Makes the last panel a boundary cell of a triangle. */
  addBoundary(source: number, sense: number): void {
    const at = this.reserve(2);
    scratch[at] = source;
    scratch[at + 1] = sense;
    scratch[this.last + FIELD.end] = this.end;
    this.area += scratch[this.last + FIELD.area];
    this.hasBoundary = true;
  }

  finish(): { pieces: VolumeCell[]; boundary: CellBoundary | undefined } {
    const shapes = new CellShapes(stored(this.end), this.first);
    // Rounding can turn a sliver inside out, which counts as no volume.
    const pieces = this.sides.map(
      (side, piece) => new Piece(side, Math.max(0, this.tripleVolumes[piece] / 3), shapes, piece),
    );
    return { pieces, boundary: this.hasBoundary ? new Boundary(this.area, shapes) : undefined };
  }

  private reserve(count: number): number {
    if (this.end + count > scratch.length) {
      const old = scratch;
      scratch = new Float64Array(2 * (this.end + count));
      scratch.set(old);
    }
    this.end += count;
    return this.end - count;
  }

  private addCone(piece: number, corner: number, sense: number): void {
    const { positions, origins } = this;
    if (origins[piece] < 0) origins[piece] = corner;
    for (let k = 0; k < 3; k++) {
      this.tripleVolumes[piece] += sense * area[k] * (positions[3 * corner + k] - positions[3 * origins[piece] + k]);
    }
  }
}

class CellShapes {
  constructor(
    private readonly data: Float64Array,
    private readonly first: number,
  ) {}

  facetsOf(piece: number): Facet[] {
    const { data } = this;
    const facets: Facet[] = [];
    for (let at = this.first; at < data.length; at = data[at + FIELD.end]) {
      const sense = Number(data[at + FIELD.back] === piece) - Number(data[at + FIELD.front] === piece);
      if (sense !== 0)
        facets.push({ ...this.oriented(at, sense), face: data[at + FIELD.face], source: data[at + FIELD.source] });
    }
    return facets;
  }

  boundaryCells(): BoundaryCell[] {
    const { data } = this;
    const cells: BoundaryCell[] = [];
    for (let at = this.first; at < data.length; at = data[at + FIELD.end]) {
      for (let cover = data[at + FIELD.covers]; cover < data[at + FIELD.end]; cover += 2) {
        const sense = data[cover + 1];
        const [front, back] = (sense > 0 ? [FIELD.front, FIELD.back] : [FIELD.back, FIELD.front]).map(
          (field) => data[at + field],
        );
        cells.push({ ...this.oriented(at, sense), source: data[cover], area: data[at + FIELD.area], front, back });
      }
    }
    return cells;
  }

  private oriented(at: number, sense: number): Patch & { normal: Point } {
    const { data } = this;
    const edges: number[] = [];
    for (let k = at + FIELD.edges; k < data[at + FIELD.covers]; k++) edges.push(data[k]);
    // Adding zero avoids −0.
    const normal = [0, 1, 2].map((k) => sense * data[at + FIELD.normal + k] + 0);
    return { ...patchOf(sense > 0 ? edges : edges.reverse(), data), normal };
  }
}

class Piece implements VolumeCell {
  readonly #shapes: CellShapes;
  readonly #index: number;
  #facets: readonly Facet[] | undefined;

  constructor(
    readonly side: Side,
    readonly volume: number,
    shapes: CellShapes,
    index: number,
  ) {
    this.#shapes = shapes;
    this.#index = index;
  }

  get facets(): readonly Facet[] {
    this.#facets ??= this.#shapes.facetsOf(this.#index);
    return this.#facets;
  }
}

class Boundary implements CellBoundary {
  readonly #shapes: CellShapes;

  constructor(
    readonly area: number,
    shapes: CellShapes,
  ) {
    this.#shapes = shapes;
  }

  get cells(): readonly BoundaryCell[] {
    return this.#shapes.boundaryCells();
  }
}
