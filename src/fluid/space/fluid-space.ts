import { cutPlaneGrid } from "../../cut/plane/cut-grid.js";
import { encloses } from "../../cut/plane/trapezoids.js";
import type { Facet } from "../../cut/volume-cell.js";
import { wholeCellFacets } from "../../cut/whole-cell.js";
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { distanceToSegment } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import type { Surface } from "../../geometry/surface.js";
import type { Grid } from "../../mesh/grid.js";
import { GridElement } from "../../mesh/grid-element.js";
import { compress, degreeToCompress } from "../../quadrature/compress.js";
import { buildRule, DEFAULT_METHOD, type QuadratureMethod } from "../../quadrature/methods.js";
import { type BoundaryPoint, boundaryPoints } from "./boundary-points.js";
import { isCut, type WetPieces, wetPieces } from "./wet-pieces.js";

/** Per direction in a cut cell: the convective term of Q1 has degree 3 in each. */
export const CUT_CELL_POINTS = 4;
/** A point this share of a cell from the fluid is on the wall, but for rounding. */
const ON_THE_WALL = 1e-6;

/**
 * The unknowns of the fluid round one position of the bodies. A node has a set of them (velocity, then pressure) for
 * each group of pieces that are connected within the cells round it, so the two sides of a thin body share nothing.
 * A field is an array of such sets.
 */
export class FluidSpace {
  readonly dimension: number;
  /** Unknowns in a set. */
  readonly setSize: number;
  readonly nodesPerPiece: number;
  readonly pieces: WetPieces;
  readonly setCount: number;
  /** The set at each node of each piece. */
  readonly sets: Int32Array;
  /** Where each set's node is. */
  readonly positions: Float64Array;
  /** For the cut pieces: weights on the cell's Gauss grid of `CUT_CELL_POINTS` per direction. */
  readonly cutWeights: readonly (Float64Array | undefined)[];
  readonly walls: readonly BoundaryPoint[];
  readonly sides: readonly BoundaryPoint[];
  private readonly element: GridElement;

  constructor(
    readonly grid: Grid,
    surface: Surface,
    quadrature: QuadratureMethod = DEFAULT_METHOD,
  ) {
    this.dimension = grid.dimension;
    this.setSize = grid.dimension + 1;
    this.element = new GridElement(grid);
    this.nodesPerPiece = this.element.nodeCount;
    this.pieces = wetPieces(cutPlaneGrid(grid, surface));
    ({ labels: this.sets, count: this.setCount } = this.joinNodes().label());
    this.positions = this.placeSets();
    const degree = degreeToCompress(this.dimension, CUT_CELL_POINTS);
    this.cutWeights = this.pieces.shape.map((shape, piece) =>
      isCut(shape)
        ? compress(buildRule(quadrature, shape.facets, degree), grid.cellBox(this.pieces.cell[piece]), CUT_CELL_POINTS)
        : undefined,
    );
    ({ walls: this.walls, sides: this.sides } = boundaryPoints(grid, this.pieces));
  }

  get size(): number {
    return this.setCount * this.setSize;
  }

  setsOf(piece: number): Int32Array {
    return this.sets.subarray(piece * this.nodesPerPiece, (piece + 1) * this.nodesPerPiece);
  }

  facetsOf(piece: number): readonly Facet[] {
    return this.pieces.shape[piece]?.facets ?? wholeCellFacets(this.grid.cellBox(this.pieces.cell[piece]));
  }

  volumeOf(piece: number): number {
    return this.pieces.fraction[piece] * this.grid.cellVolume(this.pieces.cell[piece]);
  }

  /** The piece that holds the point, walls included, or −1 where a body covers it. */
  locate(point: Point): number {
    const reach = ON_THE_WALL * this.grid.sizeAt(point);
    const cells = this.grid.cellsMeeting({ min: point.map((x) => x - reach), max: point.map((x) => x + reach) });
    let beside = -1;
    for (const cell of cells) {
      for (let piece = this.pieces.firstOfCell[cell]; piece < this.pieces.firstOfCell[cell + 1]; piece++) {
        const facets = this.facetsOf(piece);
        if (encloses(facets, point)) return piece;
        if (facets.some(({ points: [a, b] }) => distanceToSegment(a, b, point) <= reach)) beside = piece;
      }
    }
    return beside;
  }

  /** Velocity and pressure of the piece's polynomial at a point. */
  evaluate(field: Float64Array, piece: number, point: ArrayLike<number>): number[] {
    const { values } = this.element.moveTo(this.pieces.cell[piece]).evaluateAt(point);
    const result = new Array<number>(this.setSize).fill(0);
    for (let node = 0; node < this.nodesPerPiece; node++) {
      const first = this.sets[piece * this.nodesPerPiece + node] * this.setSize;
      for (let k = 0; k < this.setSize; k++) result[k] += values[node] * field[first + k];
    }
    return result;
  }

  /** Adds values given node by node on a piece to a field. */
  addLocal(piece: number, local: Float64Array, field: Float64Array): void {
    for (let node = 0; node < this.nodesPerPiece; node++) {
      const first = this.sets[piece * this.nodesPerPiece + node] * this.setSize;
      for (let k = 0; k < this.setSize; k++) field[first + k] += local[node * this.setSize + k];
    }
  }

  /** Writes the velocity at the centre of the piece's cell, and returns its size. */
  centreVelocity(field: Float64Array, piece: number, velocity: Float64Array): number {
    let squared = 0;
    for (let k = 0; k < this.dimension; k++) {
      let sum = 0;
      for (let node = 0; node < this.nodesPerPiece; node++) {
        sum += field[this.sets[piece * this.nodesPerPiece + node] * this.setSize + k];
      }
      velocity[k] = sum / this.nodesPerPiece;
      squared += velocity[k] ** 2;
    }
    return Math.sqrt(squared);
  }

  /** Two pieces that touch share their sets at the nodes of the face between them. */
  private joinNodes(): DisjointSets {
    const { links, count } = this.pieces;
    const nodes = this.nodesPerPiece;
    const slots = new DisjointSets(count * nodes);
    for (let k = 0; k < links.length; k += 3) {
      const bit = 1 << links[k + 2];
      for (let node = 0; node < nodes; node++) {
        if (node & bit) slots.join(links[k] * nodes + node, links[k + 1] * nodes + (node ^ bit));
      }
    }
    return slots;
  }

  private placeSets(): Float64Array {
    const { grid, dimension, nodesPerPiece } = this;
    const positions = new Float64Array(this.setCount * dimension);
    for (let piece = 0; piece < this.pieces.count; piece++) {
      for (let axis = 0; axis < dimension; axis++) {
        const index = grid.indexAlong(this.pieces.cell[piece], axis);
        for (let node = 0; node < nodesPerPiece; node++) {
          positions[this.sets[piece * nodesPerPiece + node] * dimension + axis] =
            grid.lines[axis][index + ((node >> axis) & 1)];
        }
      }
    }
    return positions;
  }
}
