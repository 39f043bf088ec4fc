import type { Point } from "../../geometry/space.js";
import { elementOf } from "../../mesh/elements/table.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import { BoxElement } from "../elements/box-element.js";
import type { FluidState } from "../state.js";
import { tilesOf } from "./tiles.js";
import { nodalVorticity } from "./vorticity.js";

/** The rank's fluid in cells of its own order: whole ones and patches on shared nodes, cut ones as tiles with their own points. */
export function fluidFields(state: FluidState): FieldMesh {
  const { space } = state;
  const { dimension, order, nodesPerPiece } = space;
  const samples = new Samples(state);
  const cellStart = [0];
  const cellPoints: number[] = [];
  const boxNodes = elementOf(dimension, 2 ** dimension, order).nodes.map((xi) =>
    xi.reduce((node, x, axis) => node + x * order * (order + 1) ** axis, 0),
  );
  for (let piece = 0; piece < space.pieces.count; piece++) {
    if (!space.owns(piece)) continue;
    if (!space.cutWeights[piece]) {
      for (const node of boxNodes) cellPoints.push(samples.ofSet(space.sets[piece * nodesPerPiece + node]));
      cellStart.push(cellPoints.length);
      continue;
    }
    samples.moveTo(piece);
    for (const corners of tilesOf(space.facetsOf(piece), dimension)) {
      for (const node of nodesOfTile(corners, order)) cellPoints.push(samples.at(node));
      cellStart.push(cellPoints.length);
    }
  }
  for (let piece = space.pieces.count; piece < space.pieceCount && space.owns(piece); piece++) {
    for (const set of space.setsOf(piece)) cellPoints.push(samples.ofSet(set));
    cellStart.push(cellPoints.length);
  }
  return {
    dimension,
    points: new Float64Array(samples.points),
    cellStart: new Int32Array(cellStart),
    cellPoints: new Int32Array(cellPoints),
    fields: [
      { name: "velocity", components: dimension, values: new Float64Array(samples.velocity) },
      { name: "pressure", components: 1, values: new Float64Array(samples.pressure) },
      { name: "vorticity", components: samples.curlSize, values: new Float64Array(samples.vorticity) },
      { name: "cutCell", components: 1, values: new Float64Array(samples.cutCell) },
    ],
  };
}

function nodesOfTile(corners: readonly Point[], order: number): readonly Point[] {
  if (order === 1) return corners;
  return elementOf(corners[0].length, corners.length, order).parents.map((own) =>
    corners[0].map((_, axis) => own.reduce((sum, corner) => sum + corners[corner][axis], 0) / own.length),
  );
}

/** The points of the mesh and their values, as they are asked for. */
class Samples {
  readonly points: number[] = [];
  readonly velocity: number[] = [];
  readonly pressure: number[] = [];
  readonly vorticity: number[] = [];
  /** The number of the cut piece that a point belongs to, from 1; 0 for a node of whole cells or of a patch. */
  readonly cutCell: number[] = [];
  private cutCount = 0;
  readonly curlSize: number;
  private readonly curl: Float64Array;
  private readonly pointOfSet: Int32Array;
  private readonly element: BoxElement;
  /** By position. Many tiles meet at a point in 3D; in 2D the search costs more than it saves. */
  private readonly inPiece: Map<string, number> | undefined;

  constructor(private readonly state: FluidState) {
    const { space } = state;
    this.curlSize = space.dimension === 2 ? 1 : 3;
    this.curl = nodalVorticity(state);
    this.pointOfSet = new Int32Array(space.setCount).fill(-1);
    this.element = new BoxElement(space);
    this.inPiece = space.dimension === 3 ? new Map() : undefined;
  }

  ofSet(set: number): number {
    if (this.pointOfSet[set] >= 0) return this.pointOfSet[set];
    const { space, field } = this.state;
    const { dimension, setSize, positions } = space;
    for (let k = 0; k < dimension; k++) {
      this.points.push(positions[set * dimension + k]);
      this.velocity.push(field[set * setSize + k]);
    }
    for (let k = 0; k < this.curlSize; k++) this.vorticity.push(this.curl[set * setSize + k]);
    this.cutCell.push(0);
    this.pointOfSet[set] = this.pressure.push(field[set * setSize + dimension]) - 1;
    return this.pointOfSet[set];
  }

  /** Chooses the piece of the grid that `at` evaluates. */
  moveTo(piece: number): void {
    this.element.moveTo(piece);
    this.inPiece?.clear();
    this.cutCount++;
  }

  at(position: Point): number {
    const key = this.inPiece ? position.join() : "";
    const known = this.inPiece?.get(key);
    if (known !== undefined) return known;
    this.inPiece?.set(key, this.pressure.length);
    const { field } = this.state;
    const element = this.element.evaluateAt(position);
    for (let k = 0; k < position.length; k++) {
      this.points.push(position[k]);
      this.velocity.push(element.interpolate(field, k));
    }
    for (let k = 0; k < this.curlSize; k++) this.vorticity.push(element.interpolate(this.curl, k));
    this.cutCell.push(this.cutCount);
    return this.pressure.push(element.interpolate(field, position.length)) - 1;
  }
}
