import { encloses } from "../../cut/encloses.js";
import { cutPlaneGrid } from "../../cut/plane/cut-grid.js";
import { cutSpaceGrid } from "../../cut/space/cut-grid.js";
import type { Facet, GridCut } from "../../cut/volume-cell.js";
import { wholeCellFacets } from "../../cut/whole-cell.js";
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import type { Point } from "../../geometry/space.js";
import type { Surface } from "../../geometry/surface.js";
import type { Grid } from "../../mesh/grid.js";
import { compress, degreeToCompress } from "../../quadrature/compress.js";
import { buildRule, DEFAULT_METHOD } from "../../quadrature/methods.js";
import { Elements } from "../elements/elements.js";
import type { FluidProblem } from "../problem.js";
import { type BoundaryPoint, boundaryPoints } from "./boundary-points.js";
import { numberSets } from "./number-sets.js";
import { type FluidPatch, type PlacedPatch, pieceBehind, placePatches } from "./patch.js";
import { isCut, type WetPieces, wetPieces } from "./wet-pieces.js";

/** A point within the first of these shares of a cell from the fluid is on its wall; and so is one within the second, as on a faceted circle. */
const ON_THE_WALL = [1e-6, 1e-2];

/**
 * The unknowns of the fluid round one position of the bodies. A node has a set of them (velocity, then pressure) for
 * each group of pieces that are connected within the cells round it, so the two sides of a thin body share nothing.
 * A field is an array of such sets. The cells and nodes of any patches follow the grid's pieces and sets.
 */
export class FluidSpace {
  readonly grid: Grid;
  readonly dimension: number;
  readonly order: number;
  /** Unknowns in a set. */
  readonly setSize: number;
  /** The grid's pieces, the number of nodes that each has, and the set at each of those. */
  readonly pieces: WetPieces;
  readonly nodesPerPiece: number;
  readonly sets: Int32Array;
  /** For the grid's sets: the number of the node, with x running fastest. */
  readonly nodeOf: Int32Array;
  readonly patches: readonly PlacedPatch[];
  readonly pieceCount: number;
  readonly setCount: number;
  /** Where each set's node is. */
  readonly positions: Float64Array;
  /** The connected body of fluid that each piece belongs to. */
  readonly regionOf: Int32Array;
  readonly regionCount: number;
  /** For the cut pieces: weights on the cell's Gauss grid, which has `cutCellPoints` in each direction. */
  readonly cutWeights: readonly (Float64Array | undefined)[];
  readonly cutCellPoints: number;
  readonly walls: readonly BoundaryPoint[];
  readonly sides: readonly BoundaryPoint[];
  readonly joints: readonly BoundaryPoint[];
  private readonly elements: Elements;

  constructor(
    { grid, order = 1, quadrature = DEFAULT_METHOD }: Pick<FluidProblem, "grid" | "order" | "quadrature">,
    surface: Surface,
    patches: readonly FluidPatch[] = [],
    /** Of the body that a facet of the surface belongs to. */
    readonly bodyName: (facet: number) => string = () => "a body",
  ) {
    this.grid = grid;
    this.dimension = grid.dimension;
    this.order = order;
    this.setSize = grid.dimension + 1;
    this.nodesPerPiece = (order + 1) ** grid.dimension;
    this.pieces = wetPieces(cutGrid(grid, surface));
    const { sets, nodeOf, positions } = numberSets(grid, order, this.pieces);
    this.sets = sets;
    this.nodeOf = nodeOf;
    this.patches = placePatches(patches, this.pieces.count, positions.length / this.dimension);
    this.positions =
      patches.length > 0
        ? Float64Array.from([positions, ...patches.map(({ nodal }) => nodal.nodes)].flatMap((part) => [...part]))
        : positions;
    this.setCount = this.positions.length / this.dimension;
    this.pieceCount = patches.reduce((count, { nodal }) => count + nodal.elements.length, this.pieces.count);
    // Convection has degree 3 · order in each direction. In 3D, Q2 takes it inexactly, but to the order of its own error.
    this.cutCellPoints = order > 1 && this.dimension === 3 ? 5 : 3 * order + 1;
    const degree = degreeToCompress(this.dimension, this.cutCellPoints);
    this.cutWeights = this.pieces.shape.map((shape, piece) =>
      isCut(shape)
        ? compress(
            buildRule(quadrature, shape.facets, degree),
            grid.cellBox(this.pieces.cell[piece]),
            this.cutCellPoints,
          )
        : undefined,
    );
    ({
      walls: this.walls,
      sides: this.sides,
      joints: this.joints,
    } = boundaryPoints(grid, order, this.pieces, this.patches));
    ({ labels: this.regionOf, count: this.regionCount } = this.joinRegions());
    this.elements = new Elements(this);
  }

  get size(): number {
    return this.setCount * this.setSize;
  }

  /** The index of the patch that a piece is a cell of, or −1. */
  patchOf(piece: number): number {
    return piece < this.pieces.count ? -1 : this.patches.findLastIndex(({ firstPiece }) => firstPiece <= piece);
  }

  setsOf(piece: number): Int32Array {
    if (piece < this.pieces.count)
      return this.sets.subarray(piece * this.nodesPerPiece, (piece + 1) * this.nodesPerPiece);
    return this.elements.of(piece).sets;
  }

  /** Of one of the grid's pieces. */
  facetsOf(piece: number): readonly Facet[] {
    return this.pieces.shape[piece]?.facets ?? wholeCellFacets(this.grid.cellBox(this.pieces.cell[piece]));
  }

  volumeOf(piece: number): number {
    if (piece < this.pieces.count) return this.pieces.fraction[piece] * this.grid.cellVolume(this.pieces.cell[piece]);
    const element = this.elements.of(piece);
    let volume = 0;
    for (let q = 0; q < element.pointCount; q++) volume += element.atPoint(q);
    return volume;
  }

  /** Whether one of the grid's pieces holds a point of its cell. */
  holds(piece: number, point: Point): boolean {
    return !this.cutWeights[piece] || encloses(this.facetsOf(piece), point);
  }

  /** The grid's piece that holds a point of the box, or −1. */
  pieceAt(point: Point): number {
    const { grid, pieces } = this;
    if (point.some((x, axis) => !(x >= grid.box.min[axis] && x <= grid.box.max[axis]))) return -1;
    const cell = grid.locate(point);
    for (let piece = pieces.firstOfCell[cell]; piece < pieces.firstOfCell[cell + 1]; piece++)
      if (this.holds(piece, point)) return piece;
    return -1;
  }

  /** The piece that holds the point, walls included, or −1 where a body covers it. */
  locate(point: Point): number {
    const own = this.pieceAt(point);
    if (own >= 0) return own;
    for (const share of ON_THE_WALL) {
      const reach = share * this.grid.sizeAt(point);
      for (const { locator, firstPiece } of this.patches) {
        const { cell, distance } = locator.locate(point);
        if (distance <= reach) return firstPiece + cell;
      }
      for (let k = 0; k < 3 ** this.dimension; k++) {
        const beside = this.pieceAt(point.map((x, axis) => x + reach * ((Math.floor(k / 3 ** axis) % 3) - 1)));
        if (beside >= 0) return beside;
      }
    }
    return -1;
  }

  /** Velocity and pressure of the piece's polynomial at a point. */
  evaluate(field: Float64Array, piece: number, point: ArrayLike<number>): number[] {
    const element = this.elements.of(piece).evaluateAt(point);
    const result: number[] = [];
    for (let k = 0; k < this.setSize; k++) result.push(element.interpolate(field, k));
    return result;
  }

  private joinRegions(): { labels: Int32Array; count: number } {
    const { pieces, patches } = this;
    if (patches.length === 0) return { labels: pieces.region, count: pieces.regionCount };
    const regions = new DisjointSets(this.pieceCount);
    for (let k = 0; k < pieces.links.length; k += 3) regions.join(pieces.links[k], pieces.links[k + 1]);
    for (const { piece, source } of this.joints) regions.join(piece, pieceBehind(patches, source));
    for (const { nodal, firstPiece } of patches) {
      const firstCell = new Int32Array(nodal.nodeCount).fill(-1);
      nodal.elements.forEach((_, cell) => {
        for (const node of nodal.cellNodes.subarray(nodal.cellStart[cell], nodal.cellStart[cell + 1])) {
          if (firstCell[node] < 0) firstCell[node] = cell;
          regions.join(firstPiece + cell, firstPiece + firstCell[node]);
        }
      });
    }
    return regions.label();
  }
}

function cutGrid(grid: Grid, surface: Surface): GridCut {
  if (grid.dimension === 2) return cutPlaneGrid(grid, surface);
  const { pieces, inside, contacts, openEdges } = cutSpaceGrid(grid, surface);
  if (openEdges > 0) throw new RangeError("The surface of the bodies is open, so it has no outside.");
  return { grid, pieces, inside, contacts };
}
