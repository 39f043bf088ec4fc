// A velocity g is imposed weakly, by the symmetric form of Nitsche's method:
//
//   −⟨v, σ(u, p) n⟩ − ⟨2μ ε(v) n + q n, u − g⟩ + ⟨v, A (u − g)⟩
//
// where A is the `WallPenalty`. In a gap, the viscous terms are those of gaps/wall-law.ts. A front has only
// the terms in p and q.
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { compress } from "../../quadrature/compress.js";
import { Elements } from "../elements/elements.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { Linearisation } from "./linearisation.js";
import { MotionTraction } from "./motion-traction.js";
import { addNitschePoint, addTensorPenalty, type NitschePoint, nitschePoint } from "./nitsche-kernel.js";
import { WallPenalty } from "./wall-penalty.js";

export class NitscheTerms {
  readonly motion: MotionTraction;
  private readonly elements: Elements;
  private readonly penalty: WallPenalty;
  private readonly point: NitschePoint;
  private readonly matrix: Float64Array;

  constructor(private readonly flow: Linearisation) {
    const { space, problem } = flow;
    this.elements = new Elements(space);
    this.penalty = new WallPenalty(flow);
    this.motion = new MotionTraction(flow, this.penalty);
    this.point = nitschePoint(space.dimension, problem.viscosity, this.elements.maxNodes);
    this.matrix = new Float64Array((this.elements.maxNodes * space.dofsPerNode) ** 2);
  }

  /** Adds the terms in u and p for one volume cell's points. On a side, `only` limits them to the normal component. */
  addMatrix(points: readonly BoundaryPoint[], target: BlockMatrix, only?: number): void {
    const { dimension, dofsPerNode } = this.flow.space;
    const { point, matrix } = this;
    const viscosity = this.viscosityAt(points[0]);
    const element = this.elements.of(points[0].volumeCell);
    const { nodeCount, values, gradients } = element;
    Object.assign(point, { viscosity, nodeCount, jumps: values, values, gradients });
    matrix.fill(0, 0, (nodeCount * dofsPerNode) ** 2);
    const { box } = this.elements;
    const hasManyPoints = element === box && points.length > box.cutRule.weights.length;
    if (hasManyPoints && points.every((own) => this.viscosityAt(own) === viscosity)) {
      const { areas, penalties } = this.compressed(points);
      const penalty = new Float64Array(dimension * dimension);
      for (let q = 0; q < box.cutRule.weights.length; q++) {
        box.shape.evaluateLocal(box.cutRule.points, q * dimension);
        for (let k = 0; k < dimension; k++) point.area[k] = areas[k][q];
        for (let at = 0; at < penalty.length; at++) penalty[at] = penalties[at][q];
        addNitschePoint(point, matrix, only);
        addTensorPenalty(point, penalty, matrix, only);
      }
    } else {
      for (const own of points) {
        element.evaluateAt(own.position);
        for (let k = 0; k < dimension; k++) point.area[k] = own.weight * own.normal[k];
        point.viscosity = this.viscosityAt(own);
        addNitschePoint(point, matrix, only);
        addTensorPenalty(point, this.penalty.at(own), matrix, only);
      }
    }
    target.addDense(element.dofSets, matrix);
  }

  /**
   * The terms are linear in the entries of n and A, times the weights. So each entry can be compressed from the boundary
   * points to the cell's tensor Gauss points, as a volume's weights are.
   */
  private compressed(points: readonly BoundaryPoint[]): { areas: Float64Array[]; penalties: Float64Array[] } {
    const { dimension, grid, topology, cutCellPoints } = this.flow.space;
    const positions = new Float64Array(points.length * dimension);
    const lists = (count: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(points.length));
    const [areas, entries] = [lists(dimension), lists(dimension * dimension)];
    points.forEach((point, q) => {
      positions.set(point.position, q * dimension);
      const penalty = this.penalty.at(point);
      for (let k = 0; k < dimension; k++) areas[k][q] = point.weight * point.normal[k];
      for (let at = 0; at < penalty.length; at++) entries[at][q] = penalty[at];
    });
    const cell = grid.cellBox(topology.cell[points[0].volumeCell]);
    const toGaussPoints = (weights: Float64Array): Float64Array =>
      compress({ points: positions, weights }, cell, cutCellPoints);
    const penalties: Float64Array[] = [];
    for (let k = 0; k < dimension; k++)
      for (let l = 0; l < dimension; l++)
        penalties.push(l < k ? penalties[l * dimension + k] : toGaussPoints(entries[k * dimension + l]));
    return { areas: areas.map(toGaussPoints), penalties };
  }

  /** Adds the terms in g, which starts at `offset` in `given`. */
  addLoad(point: BoundaryPoint, given: ArrayLike<number>, offset: number, target: Float64Array): void {
    const { dimension, dofsPerNode } = this.flow.space;
    const viscosity = this.viscosityAt(point);
    const { normal, weight } = point;
    let normalVelocity = 0;
    let isZero = true;
    for (let k = 0; k < dimension; k++) {
      normalVelocity += normal[k] * given[offset + k];
      isZero &&= given[offset + k] === 0;
    }
    if (isZero) return;
    const penalty = this.penalty.at(point);
    const { nodeCount, dofSets, values, gradients } = this.elements.at(point);
    for (let node = 0; node < nodeCount; node++) {
      let normalSlope = 0;
      let givenSlope = 0;
      for (let k = 0; k < dimension; k++) {
        normalSlope += gradients[node * dimension + k] * normal[k];
        givenSlope += gradients[node * dimension + k] * given[offset + k];
      }
      const first = dofSets[node] * dofsPerNode;
      for (let k = 0; k < dimension; k++) {
        let sum = -weight * viscosity * (normalSlope * given[offset + k] + normal[k] * givenSlope);
        for (let l = 0; l < dimension; l++) sum += values[node] * penalty[k * dimension + l] * given[offset + l];
        target[first + k] += sum;
      }
      target[first + dimension] -= weight * values[node] * normalVelocity;
    }
  }

  /** μ in the terms with ε. */
  private viscosityAt(point: BoundaryPoint): number {
    const { problem, space } = this.flow;
    return space.fronts.has(point) ? 0 : problem.viscosity * (1 - (space.gaps.atPoint.get(point)?.share ?? 0));
  }

  /**
   * The fluid's traction on the wall is the consistent flux p n + A (u − g) − 2μ ε(u) n, which balances its momentum.
   * Returns p at each of the rank's wall points, and the rest times the point's weight. Collective.
   */
  traction(field: Float64Array, given: Float64Array): { pressures: Float64Array; forces: Float64Array } {
    const { walls, dimension } = this.flow.space;
    const pressures = new Float64Array(walls.length);
    const forces = new Float64Array(given.length);
    const inGaps = this.motion.forces(given);
    for (let i = 0, offset = 0; i < walls.length; i++, offset += dimension) {
      if (walls[i].volumeCell < 0) continue;
      const { normal, weight } = walls[i];
      const penalty = this.penalty.at(walls[i]);
      const element = this.elements.at(walls[i]);
      const viscosity = this.viscosityAt(walls[i]);
      const fromMotion = inGaps.get(walls[i]);
      if (fromMotion) forces.set(fromMotion, offset);
      pressures[i] = element.interpolate(field, dimension);
      for (let k = 0; k < dimension; k++) {
        const slip = element.interpolate(field, k) - given[offset + k];
        for (let l = 0; l < dimension; l++) {
          forces[offset + l] += penalty[l * dimension + k] * slip;
          const stress = weight * viscosity * element.derivative(field, k, l);
          forces[offset + k] -= stress * normal[l];
          forces[offset + l] -= stress * normal[k];
        }
      }
    }
    return { pressures, forces };
  }

  /**
   * Writes the derivative B of `addLoad` by g, with a row for each unknown of the volume cell, and returns A times the
   * weight. The force on the wall is then Bᵀ (u, −p) − weight · A g.
   */
  loadDerivative(point: BoundaryPoint, derivative: Float64Array): Float64Array {
    const { dimension, dofsPerNode } = this.flow.space;
    const viscosity = this.viscosityAt(point);
    const { normal, weight } = point;
    const penalty = this.penalty.at(point);
    const { nodeCount, values, gradients } = this.elements.at(point);
    for (let node = 0; node < nodeCount; node++) {
      let normalSlope = 0;
      for (let k = 0; k < dimension; k++) normalSlope += gradients[node * dimension + k] * normal[k];
      for (let l = 0, at = node * dofsPerNode * dimension; l < dimension; l++, at++) {
        for (let k = 0; k < dimension; k++)
          derivative[at + k * dimension] =
            values[node] * penalty[k * dimension + l] -
            weight * viscosity * ((k === l ? normalSlope : 0) + normal[k] * gradients[node * dimension + l]);
        derivative[at + dimension * dimension] = -weight * values[node] * normal[l];
      }
    }
    return penalty;
  }
}
