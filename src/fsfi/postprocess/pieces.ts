import { type Box, pointAt } from "../../geometry/space.js";
import { solveSymmetric } from "../../linalg/dense/cholesky.js";
import { CellMap } from "../../mesh/elements/cell-map.js";
import { centreOf } from "../../mesh/elements/element.js";
import type { MeshPieces } from "../../mesh/pieces.js";
import { displaced } from "../../solid/displacements.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidSolution } from "../state.js";
import type { PieceMotion } from "../step-result.js";

export interface PieceMemory {
  /** In the order of `meshPieces`. */
  readonly numbers: readonly number[];
  readonly inBox: readonly number[];
}

/** Tracks the pieces of one solid. They count from 1, and where one splits, its heaviest part keeps the number. */
export class PieceTracker {
  private body: SolidBody | undefined;
  private ofCell: Int32Array = new Int32Array(0);
  private nodes: number[][] = [];
  private masses: number[] = [];
  private numbers: readonly number[] = [];
  private inBox = new Set<number>();

  get memory(): PieceMemory {
    return { numbers: this.numbers, inBox: [...this.inBox] };
  }

  resume(body: SolidBody, pieces: MeshPieces, { numbers, inBox }: PieceMemory): void {
    this.renumber(body, pieces);
    this.numbers = numbers;
    this.inBox = new Set(inBox);
  }

  /** `exits` counts the pieces that have left the box since the last call. */
  follow(
    { body, state }: SolidSolution,
    pieces: MeshPieces,
    box: Box | undefined,
  ): { motions: PieceMotion[]; exits: number } {
    if (body !== this.body || pieces.count !== this.nodes.length) this.renumber(body, pieces);
    const { dimension } = body.mesh;
    const positions = displaced(body, state.displacement);
    const [moments, momenta] = [positions, state.velocity].map((field) => body.momentum(field));
    const axes = Array.from({ length: dimension }, (_, k) => k);
    const mean = (field: Float64Array, piece: number): number[] =>
      axes.map(
        (k) => this.nodes[piece].reduce((sum, node) => sum + field[node * dimension + k], 0) / this.masses[piece],
      );
    const centres = this.nodes.map((_, piece) => mean(moments, piece));
    const arms = positions.slice();
    for (const [piece, nodes] of this.nodes.entries())
      for (const node of nodes) for (const k of axes) arms[node * dimension + k] -= centres[piece][k];
    const weightedArms = body.momentum(arms);

    let exits = 0;
    const motions = this.nodes.map((nodes, piece): PieceMotion => {
      const number = this.numbers[piece];
      const isInside = (node: number): boolean =>
        !box || pointAt(positions, node, dimension).every((x, k) => x >= box.min[k] && x <= box.max[k]);
      if (nodes.some(isInside)) this.inBox.add(number);
      else if (this.inBox.delete(number)) exits++;
      const product = (field: Float64Array, i: number, j: number): number =>
        nodes.reduce((sum, node) => sum + arms[node * dimension + i] * field[node * dimension + j], 0);
      return {
        solid: body.problem.name,
        piece: number,
        mass: this.masses[piece],
        centre: centres[piece],
        velocity: mean(momenta, piece),
        spin: spinOf(
          axes.map((i) => axes.map((j) => product(weightedArms, i, j))),
          axes.map((i) => axes.map((j) => product(momenta, i, j))),
        ),
      };
    });
    return { motions: motions.sort((a, b) => a.piece - b.piece), exits };
  }

  private renumber(body: SolidBody, { count, ofCell }: MeshPieces): void {
    const { nodal } = body.discretisation;
    const sets = Array.from({ length: count }, () => new Set<number>());
    for (const [cell, piece] of ofCell.entries())
      for (let at = nodal.cellStart[cell]; at < nodal.cellStart[cell + 1]; at++) sets[piece].add(nodal.cellNodes[at]);
    const nodes = sets.map((set) => [...set]);
    const weights = body.momentum(body.nodes.map(() => 1));
    const masses = nodes.map((own) => own.reduce((sum, node) => sum + weights[node * nodal.dimension], 0));

    const map = new CellMap(nodal);
    const numbers = new Array<number>(count).fill(0);
    let latest = this.numbers.length;
    for (const piece of [...masses.keys()].sort((a, b) => masses[b] - masses[a])) {
      const cell = ofCell.indexOf(piece);
      map.moveTo(cell, centreOf(nodal.elements[cell]));
      const point = Array.from({ length: nodal.dimension }, (_, k) => map.interpolate(nodal.nodes, k));
      const inherited = this.body && this.numbers[this.ofCell[this.body.locator.locate(point).cell]];
      numbers[piece] = inherited && !numbers.includes(inherited) ? inherited : ++latest;
    }
    Object.assign(this, { body, ofCell, nodes, masses, numbers });
  }
}

/** The angular velocity I⁻¹ L, from ∫ ρ r ⊗ r and ∫ ρ r ⊗ v. In 2D it is about z. */
function spinOf(secondMoment: readonly number[][], momentumMoment: readonly number[][]): number[] {
  const trace = secondMoment.reduce((sum, row, i) => sum + row[i], 0);
  const about = (i: number, j: number): number => momentumMoment[i][j] - momentumMoment[j][i];
  if (secondMoment.length === 2) return [about(0, 1) / trace];
  return solveSymmetric([about(1, 2), about(2, 0), about(0, 1)], (j) =>
    Float64Array.from(secondMoment[j], (value, i) => (i === j ? trace : 0) - value),
  );
}
