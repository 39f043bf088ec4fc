import type { Point } from "../../geometry/space.js";
import type { Tile } from "../exact/convex.js";
import type { BoundaryCell, CellBoundary, Facet, Patch, Side, VolumeCell } from "../volume-cell.js";
import { patchOf, vectorArea } from "./loops.js";
import { Tape } from "./tape.js";

/**
 * The rounded geometry of a cut cell is packed into two arrays, far smaller than the facets and boundary cells that are
 * made from it on demand. The numbers are the vertices' coordinates, then each panel's normal and area. The integers are
 * a record for each panel. It starts with these fields, goes on with its edges, and ends with a pair for each triangle
 * of which it is a boundary cell: that triangle, and 1 if it faces the same way or −1.
 */
const FIELD = { front: 0, back: 1, face: 2, source: 3, normal: 4, covers: 5, end: 6, edges: 7 } as const;
/** Where a panel's area is, from its normal. */
const AREA = 3;

/** These serve one `ShapeWriter` at a time. */
const numbers = new Tape((length) => new Float64Array(length));
const records = new Tape((length) => new Int32Array(length));
const area = new Float64Array(3);

/** Packs a cell's panels, and adds up its volumes and its area. */
export class ShapeWriter {
  /** The record and the area of the last panel. */
  private last = 0;
  private lastArea = 0;
  private hasBoundary = false;
  private readonly tripleVolumes: number[];
  /** For each piece, one of its vertices, about which its volume is summed so that a sliver keeps its digits. */
  private readonly origins: number[];
  private area = 0;

  constructor(
    positions: readonly number[],
    /** The positions from a corner of the cell, on which volumes and areas are measured. */
    private readonly offsets: readonly number[],
    private readonly sides: readonly Side[],
  ) {
    this.tripleVolumes = sides.map(() => 0);
    this.origins = sides.map(() => -1);
    records.length = 0;
    numbers.length = 0;
    numbers.extend(positions.length);
    for (let k = 0; k < positions.length; k++) numbers.data[k] = positions[k];
  }

  addPanel(tile: Tile, edges: readonly number[], front: number, back: number, source: number): void {
    const normal = tile.plane.unitNormal;
    vectorArea(this.offsets, edges, area);
    this.lastArea = Math.max(0, area[0] * normal[0] + area[1] * normal[1] + area[2] * normal[2]);
    const first = numbers.extend(AREA + 1);
    for (let k = 0; k < 3; k++) numbers.data[first + k] = normal[k];
    numbers.data[first + AREA] = this.lastArea;
    const at = records.extend(FIELD.edges + edges.length);
    const { data, length } = records;
    this.last = at;
    data[at + FIELD.front] = front;
    data[at + FIELD.back] = back;
    data[at + FIELD.face] = tile.face;
    data[at + FIELD.source] = source;
    data[at + FIELD.normal] = first;
    data[at + FIELD.covers] = length;
    data[at + FIELD.end] = length;
    for (let k = 0; k < edges.length; k++) data[at + FIELD.edges + k] = edges[k];
    if (front === back) return;
    if (back >= 0) this.addCone(back, edges[0], 1);
    if (front >= 0) this.addCone(front, edges[0], -1);
  }

  /** Makes the last panel a boundary cell of a triangle. */
  addBoundary(source: number, sense: number): void {
    const at = records.extend(2);
    records.data[at] = source;
    records.data[at + 1] = sense;
    records.data[this.last + FIELD.end] = records.length;
    this.area += this.lastArea;
    this.hasBoundary = true;
  }

  finish(): { pieces: VolumeCell[]; boundary: CellBoundary | undefined } {
    const shapes = new CellShapes(numbers.keep(), records.keep());
    // Rounding can turn a sliver inside out, which counts as no volume.
    const pieces = this.sides.map(
      (side, piece) => new Piece(side, Math.max(0, this.tripleVolumes[piece] / 3), shapes, piece),
    );
    return { pieces, boundary: this.hasBoundary ? new Boundary(this.area, shapes) : undefined };
  }

  private addCone(piece: number, corner: number, sense: number): void {
    const { offsets, origins } = this;
    if (origins[piece] < 0) origins[piece] = corner;
    for (let k = 0; k < 3; k++) {
      this.tripleVolumes[piece] += sense * area[k] * (offsets[3 * corner + k] - offsets[3 * origins[piece] + k]);
    }
  }
}

class CellShapes {
  constructor(
    private readonly numbers: Float64Array,
    private readonly data: Int32Array,
  ) {}

  facetsOf(piece: number): Facet[] {
    const { data } = this;
    const facets: Facet[] = [];
    for (let at = 0; at < data.length; at = data[at + FIELD.end]) {
      const sense = Number(data[at + FIELD.back] === piece) - Number(data[at + FIELD.front] === piece);
      if (sense !== 0)
        facets.push({ ...this.oriented(at, sense), face: data[at + FIELD.face], source: data[at + FIELD.source] });
    }
    return facets;
  }

  boundaryCells(): BoundaryCell[] {
    const { data } = this;
    const cells: BoundaryCell[] = [];
    for (let at = 0; at < data.length; at = data[at + FIELD.end]) {
      for (let cover = data[at + FIELD.covers]; cover < data[at + FIELD.end]; cover += 2) {
        const sense = data[cover + 1];
        const [front, back] = (sense > 0 ? [FIELD.front, FIELD.back] : [FIELD.back, FIELD.front]).map(
          (field) => data[at + field],
        );
        cells.push({
          ...this.oriented(at, sense),
          source: data[cover],
          area: this.numbers[data[at + FIELD.normal] + AREA],
          front,
          back,
        });
      }
    }
    return cells;
  }

  private oriented(at: number, sense: number): Patch & { normal: Point } {
    const { data } = this;
    const edges: number[] = [];
    for (let k = at + FIELD.edges; k < data[at + FIELD.covers]; k++) edges.push(data[k]);
    // Adding zero avoids −0.
    const normal = [0, 1, 2].map((k) => sense * this.numbers[data[at + FIELD.normal] + k] + 0);
    return { ...patchOf(sense > 0 ? edges : edges.reverse(), this.numbers), normal };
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
