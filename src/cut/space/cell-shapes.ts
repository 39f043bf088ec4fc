import type { Point } from "../../geometry/space.js";
import type { Panel } from "../arrange/sheet.js";
import type { BoundaryCell, CellBoundary, Facet, Patch, Side, VolumeCell } from "../volume-cell.js";
import { patchOf, vectorArea } from "./loops.js";

/** A panel's record starts with these numbers, and goes on with its edges. */
const [FRONT, BACK, FACE, SOURCE, END, EDGES] = [0, 1, 2, 3, 4, 5];

/**
 * The rounded geometry of one cut cell. It is kept as a few flat lists, far smaller than the facets and boundary
 * cells that are made from them on demand.
 */
export class CellShapes {
  private readonly records: number[] = [];
  /** Three numbers for each record. */
  private readonly normals: number[] = [];
  /** Triples: a record's number, a triangle that covers it, and 1 if that faces the same way or −1. */
  private readonly covers: number[] = [];
  private readonly tripleVolumes: number[];
  /** For each piece, one of its vertices, about which its volume is summed so that a sliver keeps its digits. */
  private readonly origins: number[];
  private area = 0;
  private lastArea = 0;

  constructor(
    private readonly positions: readonly number[],
    pieceCount: number,
  ) {
    this.tripleVolumes = new Array<number>(pieceCount).fill(0);
    this.origins = new Array<number>(pieceCount).fill(-1);
  }

  addPanel({ tile, edges }: Panel, front: number, back: number, source: number): void {
    const { records, positions } = this;
    const normal = tile.plane.unitNormal;
    records.push(front, back, tile.face, source, records.length + EDGES + edges.length);
    for (const vertex of edges) records.push(vertex);
    this.normals.push(normal[0], normal[1], normal[2]);
    const area = vectorArea(positions, edges);
    this.lastArea = Math.max(0, area[0] * normal[0] + area[1] * normal[1] + area[2] * normal[2]);
    if (front === back) return;
    this.addCone(back, edges[0], area, 1);
    this.addCone(front, edges[0], area, -1);
  }

  /** Makes the last panel a boundary cell of a triangle. */
  addBoundary(source: number, sense: number): void {
    this.covers.push(this.normals.length / 3 - 1, source, sense);
    this.area += this.lastArea;
  }

  pieces(sides: readonly Side[]): VolumeCell[] {
    // Rounding can turn a sliver inside out, which counts as no volume.
    return sides.map((side, piece) => new Piece(side, Math.max(0, this.tripleVolumes[piece] / 3), this, piece));
  }

  boundary(): CellBoundary | undefined {
    return this.covers.length > 0 ? new Boundary(this.area, this) : undefined;
  }

  facetsOf(piece: number): Facet[] {
    const { records } = this;
    return this.starts().flatMap((at, record) => {
      const sense = Number(records[at + BACK] === piece) - Number(records[at + FRONT] === piece);
      return sense === 0
        ? []
        : [{ ...this.oriented(record, at, sense), face: records[at + FACE], source: records[at + SOURCE] }];
    });
  }

  boundaryCells(): BoundaryCell[] {
    const { records, covers } = this;
    const starts = this.starts();
    return Array.from({ length: covers.length / 3 }, (_, k) => {
      const [record, source, sense] = covers.slice(3 * k, 3 * k + 3);
      const at = starts[record];
      const patch = this.oriented(record, at, sense);
      const area = vectorArea(this.positions, records.slice(at + EDGES, records[at + END]));
      const [front, back] = sense > 0 ? [FRONT, BACK] : [BACK, FRONT];
      const size = sense * area.reduce((sum, component, axis) => sum + component * patch.normal[axis], 0);
      return { ...patch, source, area: Math.max(0, size), front: records[at + front], back: records[at + back] };
    });
  }

  private addCone(piece: number, corner: number, area: Point, sense: number): void {
    if (piece < 0) return;
    const { positions, origins } = this;
    if (origins[piece] < 0) origins[piece] = corner;
    for (let k = 0; k < 3; k++) {
      this.tripleVolumes[piece] += sense * area[k] * (positions[3 * corner + k] - positions[3 * origins[piece] + k]);
    }
  }

  private starts(): number[] {
    const starts: number[] = [];
    for (let at = 0; at < this.records.length; at = this.records[at + END]) starts.push(at);
    return starts;
  }

  private oriented(record: number, at: number, sense: number): Patch & { normal: Point } {
    const edges = this.records.slice(at + EDGES, this.records[at + END]);
    // Adding zero avoids −0.
    const normal = this.normals.slice(3 * record, 3 * record + 3).map((component) => sense * component + 0);
    return { ...patchOf(sense > 0 ? edges : edges.reverse(), this.positions), normal };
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
