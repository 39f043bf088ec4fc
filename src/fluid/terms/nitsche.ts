import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { compress } from "../../quadrature/compress.js";
import { Elements } from "../elements/elements.js";
import type { FlowElement } from "../elements/flow-element.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import { layoutOf } from "../space/layout.js";
import { effectiveViscosity, type Linearisation } from "./linearisation.js";
import { addNitschePoint, type NitschePoint, nitschePoint } from "./nitsche-kernel.js";

/** γ in the penalty α = γ order² φ / h: 2.5 times what the ghost penalty needs. More makes the wall's pressure rough. */
const PENALTY = 25;
/**
 * In a gap of width w no whole cell steadies the form, and with Q1 it is coercive only for α > 4 μ / w. So α is at least
 * 3 μ order³ · area / volume, which for Q1 is 6 μ / w: the wall friction of Poiseuille flow. With Q2, half as much is
 * too little on stretched cells.
 */
const GAP_PENALTY = 3;
/** A gap counts as no thinner than this share of a cell, which bounds the condition number. */
const THINNEST_GAP = 1e-6;

/** α for an element with a boundary of that normal, through which the fluid passes at a speed. */
export function penaltyOn(flow: Linearisation, element: FlowElement, normal: ArrayLike<number>, speed: number): number {
  const size = 1 / Math.sqrt(element.widthsSquared(normal));
  return (PENALTY * flow.space.order ** 2 * effectiveViscosity(flow, speed, size)) / size;
}

/**
 * Imposes a velocity g weakly, by the symmetric form of Nitsche's method:
 *
 *   −⟨v, σ(u, p) n⟩ − ⟨2μ ε(v) n + q n, u − g⟩ + ⟨α v, u − g⟩
 */
export class NitscheTerms {
  private readonly elements: Elements;
  private readonly areaPerVolume: Float64Array;
  private readonly point: NitschePoint;
  private readonly matrix: Float64Array;
  private readonly centre: Float64Array;
  /** The piece of the last point, and the speed in it. */
  private piece = -1;
  private speed = 0;

  constructor(private readonly flow: Linearisation) {
    const { space, problem } = flow;
    this.elements = new Elements(space);
    this.areaPerVolume = layoutOf(space).areaPerVolume;
    this.point = nitschePoint(space.dimension, problem.viscosity, this.elements.mostNodes);
    this.matrix = new Float64Array((this.elements.mostNodes * space.setSize) ** 2);
    this.centre = new Float64Array(space.dimension);
  }

  /** Adds the points of one piece. `only` limits the condition to one component, on a side of the box. */
  addMatrix(points: readonly BoundaryPoint[], target: BlockMatrix, only?: number): void {
    const { space } = this.flow;
    const { point, matrix } = this;
    const [{ piece }] = points;
    const element = this.elements.of(piece);
    Object.assign(point, {
      nodeCount: element.nodeCount,
      jumps: element.values,
      values: element.values,
      gradients: element.gradients,
    });
    matrix.fill(0, 0, (element.nodeCount * space.setSize) ** 2);
    /** Adds the element's point with α times its weight, and then each component of its normal times its weight. */
    const add = (weight: (moment: number) => number): void => {
      const penalty = weight(0);
      for (let node = 0; node < element.nodeCount; node++) point.tests[node] = penalty * element.values[node];
      for (let k = 0; k < space.dimension; k++) point.area[k] = weight(k + 1);
      addNitschePoint(point, matrix, only);
    };
    const momentOf = (own: BoundaryPoint, moment: number): number =>
      own.weight * (moment === 0 ? this.penaltyAt(own) : own.normal[moment - 1]);
    const { box } = this.elements;
    if (element === box && points.length > box.cutRule.weights.length) {
      // The terms are linear in those numbers, so they can move to the cell's Gauss grid as a volume's weights do.
      const positions = new Float64Array(points.length * space.dimension);
      for (const [q, { position }] of points.entries()) positions.set(position, q * space.dimension);
      const cell = space.grid.cellBox(space.pieces.cell[piece]);
      const moments = Array.from({ length: space.setSize }, (_, moment) => {
        const weights = new Float64Array(points.length).map((_, q) => momentOf(points[q], moment));
        return compress({ points: positions, weights }, cell, space.cutCellPoints);
      });
      for (let q = 0; q < moments[0].length; q++) {
        box.shape.evaluateLocal(box.cutRule.points, q * space.dimension);
        add((moment) => moments[moment][q]);
      }
    } else {
      for (const own of points) {
        element.evaluateAt(own.position);
        add((moment) => momentOf(own, moment));
      }
    }
    target.addDense(element.sets, matrix);
  }

  /** Adds the terms in g, which starts at `offset` in `given`. */
  addLoad(point: BoundaryPoint, given: ArrayLike<number>, offset: number, target: Float64Array): void {
    const { dimension, setSize } = this.flow.space;
    const { viscosity } = this.flow.problem;
    const { piece, position, normal, weight } = point;
    let through = 0;
    let isStill = true;
    for (let k = 0; k < dimension; k++) {
      through += normal[k] * given[offset + k];
      isStill &&= given[offset + k] === 0;
    }
    if (isStill) return;
    const penalty = this.penaltyAt(point);
    const { nodeCount, sets, values, gradients } = this.elements.of(piece).evaluateAt(position);
    for (let node = 0; node < nodeCount; node++) {
      let normalSlope = 0;
      let givenSlope = 0;
      for (let k = 0; k < dimension; k++) {
        normalSlope += gradients[node * dimension + k] * normal[k];
        givenSlope += gradients[node * dimension + k] * given[offset + k];
      }
      const factor = penalty * values[node] - viscosity * normalSlope;
      const first = sets[node] * setSize;
      for (let k = 0; k < dimension; k++)
        target[first + k] += weight * (factor * given[offset + k] - viscosity * normal[k] * givenSlope);
      target[first + dimension] -= weight * values[node] * through;
    }
  }

  /**
   * The fluid pushes on the wall with p n + α (u − g) − 2μ ε(u) n: the flux that balances its momentum.
   * Returns p, and writes the rest, times the point's weight, at `offset` in `forces`.
   */
  traction(
    point: BoundaryPoint,
    field: Float64Array,
    given: Float64Array,
    offset: number,
    forces: Float64Array,
  ): number {
    const { dimension } = this.flow.space;
    const { piece, position, normal, weight } = point;
    const penalty = this.penaltyAt(point);
    const element = this.elements.of(piece).evaluateAt(position);
    for (let k = 0; k < dimension; k++)
      forces[offset + k] = weight * penalty * (element.interpolate(field, k) - given[offset + k]);
    for (let k = 0; k < dimension; k++) {
      for (let l = 0; l < dimension; l++) {
        const stress = weight * this.flow.problem.viscosity * element.slope(field, k, l);
        forces[offset + k] -= stress * normal[l];
        forces[offset + l] -= stress * normal[k];
      }
    }
    return element.interpolate(field, dimension);
  }

  /**
   * Writes the derivative B of `addLoad` by g, with a row for each unknown of the piece, and returns the weight times α.
   * The wall's whole force is then Bᵀ (u, −p) less that times g.
   */
  loadSlopes(point: BoundaryPoint, slopes: Float64Array): number {
    const { dimension, setSize } = this.flow.space;
    const { viscosity } = this.flow.problem;
    const { piece, position, normal, weight } = point;
    const penalty = this.penaltyAt(point);
    const { nodeCount, values, gradients } = this.elements.of(piece).evaluateAt(position);
    for (let node = 0; node < nodeCount; node++) {
      let factor = penalty * values[node];
      for (let k = 0; k < dimension; k++) factor -= viscosity * gradients[node * dimension + k] * normal[k];
      for (let l = 0, at = node * setSize * dimension; l < dimension; l++, at++) {
        for (let k = 0; k < dimension; k++)
          slopes[at + k * dimension] =
            weight * ((k === l ? factor : 0) - viscosity * normal[k] * gradients[node * dimension + l]);
        slopes[at + dimension * dimension] = -weight * values[node] * normal[l];
      }
    }
    return weight * penalty;
  }

  private penaltyAt({ piece, normal }: BoundaryPoint): number {
    const { problem, space, about } = this.flow;
    const element = this.elements.of(piece);
    if (piece !== this.piece) this.speed = element.meanVelocity(about, this.centre);
    this.piece = piece;
    const thinnest = Math.sqrt(element.widthsSquared(normal)) / THINNEST_GAP;
    const inGap = GAP_PENALTY * space.order ** 3 * problem.viscosity * Math.min(this.areaPerVolume[piece], thinnest);
    return Math.max(penaltyOn(this.flow, element, normal, this.speed), inGap);
  }
}
