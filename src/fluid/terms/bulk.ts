import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { GridElement } from "../../mesh/grid-element.js";
import { type Rule, tensorGaussRule } from "../../quadrature/gauss.js";
import { CUT_CELL_POINTS } from "../space/fluid-space.js";
import { addPlanePoint, type BulkPoint } from "./bulk-kernel.js";
import type { Linearisation } from "./linearisation.js";

/** C_I of the stabilisation parameter, for linear elements (Sudhakar 2015, equation 3.17). */
const INVERSE_ESTIMATE = 36;

/**
 * The Navier–Stokes equations with SUPG, PSPG and grad-div stabilisation:
 *
 *   (v, m) + (ε(v), 2μ ε(u)) − (∇·v, p) + (q, ∇·u) + (ρ ā·∇v + ∇q, τ_M (m + ∇p)) + (∇·v, τ_C ∇·u)
 *
 * with m = ρ (∂u/∂t + a·∇u + (u − a)·∇a − b). The parameters τ and ā are constant in a cell, so that every term is a
 * polynomial, as the compressed rules of cut cells need.
 */
export class BulkTerms {
  private readonly dimension: number;
  private readonly element: GridElement;
  private readonly wholeRule: Rule;
  private readonly cutRule: Rule;
  private readonly matrix: Float64Array;
  private readonly load: Float64Array;
  private readonly sets: Int32Array;
  /** ā */
  private readonly centre: Float64Array;
  private readonly point: BulkPoint;
  /** At the current point: a, and the known part of −m. */
  private readonly velocity: Float64Array;
  private readonly force: Float64Array;
  private readonly position: Float64Array;

  constructor(private readonly flow: Linearisation) {
    const { dimension, grid, nodesPerPiece, setSize } = flow.space;
    this.dimension = dimension;
    this.element = new GridElement(grid);
    this.wholeRule = tensorGaussRule(dimension, 2);
    this.cutRule = tensorGaussRule(dimension, CUT_CELL_POINTS);
    this.load = new Float64Array(nodesPerPiece * setSize);
    this.matrix = new Float64Array(this.load.length ** 2);
    this.sets = new Int32Array(nodesPerPiece);
    this.centre = new Float64Array(dimension);
    this.velocity = new Float64Array(dimension);
    this.force = new Float64Array(dimension);
    this.position = new Float64Array(dimension);
    this.point = {
      weight: Number.NaN,
      viscosity: flow.problem.viscosity,
      tauMomentum: Number.NaN,
      tauContinuity: Number.NaN,
      values: this.element.values,
      gradients: this.element.gradients,
      transport: new Float64Array(nodesPerPiece),
      upwind: new Float64Array(nodesPerPiece),
      reaction: new Float64Array(dimension * dimension),
    };
  }

  /** Adds the pieces from `first` up to `end`. */
  assemble(first: number, end: number, matrix: BlockMatrix, load: Float64Array): void {
    const { space } = this.flow;
    const { sets } = this;
    for (let piece = first; piece < end; piece++) {
      for (let node = 0; node < sets.length; node++) sets[node] = space.sets[piece * sets.length + node];
      this.integrate(piece);
      matrix.addDense(sets, this.matrix);
      space.addLocal(piece, this.load, load);
    }
  }

  private integrate(piece: number): void {
    const { space } = this.flow;
    this.element.moveTo(space.pieces.cell[piece]);
    this.stabilise(piece);
    this.matrix.fill(0);
    this.load.fill(0);
    const cutWeights = space.cutWeights[piece];
    const { points, weights } = cutWeights ? this.cutRule : this.wholeRule;
    for (let q = 0; q < weights.length; q++) {
      this.element.evaluateLocal(points, q * this.dimension);
      this.interpolate();
      this.addBodyForce(points, q * this.dimension);
      this.point.weight = cutWeights ? cutWeights[q] : weights[q] * this.element.volume;
      addPlanePoint(this.point, this.matrix);
      this.addLoad();
    }
  }

  /** τ_M = ((ρ rate)² + ρ² ā·Gā + C_I μ² G:G)^(−1/2) and τ_C = 1 / (τ_M tr G), with the metric G = diag(4 / h²). */
  private stabilise(piece: number): void {
    const { problem, space, about, rate } = this.flow;
    space.centreVelocity(about, piece, this.centre);
    let squared = (problem.density * rate) ** 2;
    let trace = 0;
    for (let k = 0; k < this.dimension; k++) {
      const metric = 4 / this.element.widths[k] ** 2;
      squared +=
        (problem.density * this.centre[k]) ** 2 * metric + INVERSE_ESTIMATE * (problem.viscosity * metric) ** 2;
      trace += metric;
    }
    this.point.tauMomentum = 1 / Math.sqrt(squared);
    this.point.tauContinuity = 1 / (this.point.tauMomentum * trace);
  }

  private interpolate(): void {
    const { dimension, sets, velocity, force, centre } = this;
    const { values, gradients, reaction, transport, upwind, tauMomentum } = this.point;
    const { problem, about, history, rate, method } = this.flow;
    const { density } = problem;
    const newton = method === "newton" ? density : 0;
    for (let k = 0; k < dimension; k++) {
      let value = 0;
      let past = 0;
      for (let node = 0; node < sets.length; node++) {
        value += values[node] * about[sets[node] * (dimension + 1) + k];
        if (history) past += values[node] * history[sets[node] * (dimension + 1) + k];
      }
      velocity[k] = value;
      force[k] = density * past;
    }
    for (let k = 0; k < dimension; k++) {
      for (let l = 0; l < dimension; l++) {
        let slope = 0;
        for (let node = 0; node < sets.length; node++) {
          slope += gradients[node * dimension + l] * about[sets[node] * (dimension + 1) + k];
        }
        reaction[k * dimension + l] = newton * slope;
        force[k] += newton * slope * velocity[l];
      }
    }
    for (let node = 0; node < sets.length; node++) {
      let sum = rate * values[node];
      let streamline = 0;
      for (let k = 0; k < dimension; k++) {
        sum += velocity[k] * gradients[node * dimension + k];
        streamline += centre[k] * gradients[node * dimension + k];
      }
      transport[node] = density * sum;
      upwind[node] = tauMomentum * density * streamline;
    }
  }

  private addBodyForce(points: Float64Array, offset: number): void {
    const { bodyForce, density } = this.flow.problem;
    if (!bodyForce) return;
    const { lower, widths } = this.element;
    for (let k = 0; k < this.dimension; k++) this.position[k] = lower[k] + widths[k] * points[offset + k];
    for (let k = 0; k < this.dimension; k++) this.force[k] += density * bodyForce[k](this.position, this.flow.time);
  }

  private addLoad(): void {
    const { dimension, load, force } = this;
    const { weight, values, gradients, upwind, tauMomentum } = this.point;
    for (let node = 0; node < values.length; node++) {
      const first = node * (dimension + 1);
      for (let k = 0; k < dimension; k++) {
        load[first + k] += weight * (values[node] + upwind[node]) * force[k];
        load[first + dimension] += weight * tauMomentum * gradients[node * dimension + k] * force[k];
      }
    }
  }
}
