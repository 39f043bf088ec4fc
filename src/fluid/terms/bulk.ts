// The Navier–Stokes equations with SUPG, PSPG and grad-div stabilisation:
//
//   (v, m) + (ε(v), 2μ ε(u)) − (∇·v, p) + (q, ∇·u) + (ρ ā·∇v + ∇q, τ_M (m + ∇p − μ Δu)) + (∇·v, τ_C ∇·u)
//
// with m = ρ (∂u/∂t + (a − w)·∇u + (u − a)·∇a − b) and the mesh's velocity w. The parameters τ and ā, the mean of
// a − w, are constant in a cell, so that every term is a polynomial, as the compressed rules of cut cells need. On the
// grid's Q1 cells, μ Δu is the `viscousResidual`.
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { Elements } from "../elements/elements.js";
import type { FlowElement } from "../elements/flow-element.js";
import { addPlanePoint, addSpacePoint, type BulkPoint } from "./bulk-kernel.js";
import { type Linearisation, stabilisationRateOf } from "./linearisation.js";

/** C_I of the stabilisation parameter (Sudhakar 2015, equation 3.17), with the distance between nodes as the length. */
export const INVERSE_ESTIMATE = 36;

/** Serves the cells of patches. `GridBulk` has faster kernels for the grid, which are tested against this class. */
export class BulkTerms {
  private readonly dimension: number;
  private readonly elements: Elements;
  private readonly matrix: Float64Array;
  private readonly load: Float64Array;
  /** ā */
  private readonly centre = new Float64Array(3);
  private readonly point: BulkPoint;
  /** At the current point: a, and the known part of −m. */
  private readonly velocity = new Float64Array(3);
  private readonly force = new Float64Array(3);
  /** The known part of μ Δu in the current volume cell. */
  private readonly viscous = new Float64Array(3);

  constructor(private readonly flow: Linearisation) {
    const { dimension, dofsPerNode } = flow.space;
    this.dimension = dimension;
    this.elements = new Elements(flow.space);
    const { maxNodes, box } = this.elements;
    this.load = new Float64Array(maxNodes * dofsPerNode);
    this.matrix = new Float64Array(this.load.length ** 2);
    this.point = {
      nodeCount: 0,
      weight: Number.NaN,
      viscosity: flow.problem.viscosity,
      tauMomentum: Number.NaN,
      tauContinuity: Number.NaN,
      values: box.values,
      gradients: box.gradients,
      transport: new Float64Array(maxNodes),
      residual: new Float64Array(maxNodes),
      upwind: new Float64Array(maxNodes),
      reaction: new Float64Array(dimension * dimension),
    };
  }

  /** Adds the volume cells from `first` up to `end`. `viscous` has the `viscousResidual` of those of the grid. */
  assemble(first: number, end: number, matrix: BlockMatrix, load: Float64Array, viscous?: Float64Array): void {
    const { point, dimension } = this;
    const dofsPerNode = dimension + 1;
    for (let volumeCell = first; volumeCell < end; volumeCell++) {
      const element = this.elements.of(volumeCell);
      const { nodeCount, dofSets } = element;
      point.nodeCount = nodeCount;
      point.values = element.values;
      point.gradients = element.gradients;
      for (let k = 0; k < dimension; k++) this.viscous[k] = viscous?.[volumeCell * dimension + k] ?? 0;
      this.stabilise(element, this.flow.space.gaps.inCell.get(volumeCell)?.residualShare ?? 1);
      this.matrix.fill(0, 0, (nodeCount * dofsPerNode) ** 2);
      this.load.fill(0);
      for (let q = 0; q < element.pointCount; q++) {
        point.weight = element.atPoint(q);
        this.interpolate(element);
        if (dimension === 2) addPlanePoint(point, this.matrix);
        else addSpacePoint(point, this.matrix);
        this.addLoad();
      }
      matrix.addDense(dofSets, this.matrix);
      for (let node = 0; node < nodeCount; node++)
        for (let k = 0; k < dofsPerNode; k++)
          load[dofSets[node] * dofsPerNode + k] += this.load[node * dofsPerNode + k];
    }
  }

  /**
   * τ_M = ((ρ rate)² + s²)^(−1/2) and τ_C = s / tr G, with s² = ρ² ā·Gā + C_I μ² G:G, and G = diag(4 order² / h²) in a box.
   * With the rate in it, τ_C would lock the velocity as the step shrinks. In a gap, τ_M is cut to its `residualShare`.
   */
  private stabilise(element: FlowElement, share: number): void {
    const { problem, space, about } = this.flow;
    const { metric } = element;
    const scale = 4 * space.order ** 2;
    element.meanVelocity(about, this.centre);
    let steady = problem.density ** 2 * scale * element.widthsSquared(this.centre);
    let trace = 0;
    for (let at = 0; at < metric.length; at++)
      steady += INVERSE_ESTIMATE * (problem.viscosity * scale * metric[at]) ** 2;
    for (let at = 0; at < metric.length; at += this.dimension + 1) trace += scale * metric[at];
    this.point.tauMomentum = share / Math.sqrt((problem.density * stabilisationRateOf(this.flow)) ** 2 + steady);
    this.point.tauContinuity = Math.sqrt(steady) / trace;
  }

  private interpolate(element: FlowElement): void {
    const { dimension, velocity, force, centre } = this;
    const { nodeCount, values, gradients, reaction, transport, residual, upwind, tauMomentum } = this.point;
    const { problem, about, previousLevels, rate, method, time } = this.flow;
    const { density, viscosity, bodyForce } = problem;
    const { meshVelocity, laplacians } = element;
    const newton = method === "newton" ? density : 0;
    for (let k = 0; k < dimension; k++) {
      velocity[k] = element.interpolate(about, k);
      force[k] = previousLevels ? density * element.interpolate(previousLevels, k) : 0;
      if (bodyForce) force[k] += density * bodyForce[k](element.position, time);
    }
    for (let k = 0; k < dimension; k++) {
      for (let l = 0; l < dimension; l++) {
        reaction[k * dimension + l] = newton * element.derivative(about, k, l);
        force[k] += reaction[k * dimension + l] * velocity[l];
      }
    }
    for (let node = 0; node < nodeCount; node++) {
      let sum = rate * values[node];
      let streamline = 0;
      for (let k = 0; k < dimension; k++) {
        sum += (velocity[k] - meshVelocity[k]) * gradients[node * dimension + k];
        streamline += centre[k] * gradients[node * dimension + k];
      }
      transport[node] = density * sum;
      residual[node] = density * sum - viscosity * laplacians[node];
      upwind[node] = tauMomentum * density * streamline;
    }
  }

  private addLoad(): void {
    const { dimension, load, force, viscous } = this;
    const { nodeCount, weight, values, gradients, upwind, tauMomentum } = this.point;
    for (let node = 0; node < nodeCount; node++) {
      const first = node * (dimension + 1);
      for (let k = 0; k < dimension; k++) {
        load[first + k] += weight * (values[node] * force[k] + upwind[node] * (force[k] + viscous[k]));
        load[first + dimension] += weight * tauMomentum * gradients[node * dimension + k] * (force[k] + viscous[k]);
      }
    }
  }
}
