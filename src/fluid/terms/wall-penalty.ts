// Nitsche's penalty term ⟨v, A (u − g)⟩, with the tensor
//
//   A = α_t (I − n ⊗ n) + α_n n ⊗ n + ρ |u·n|₋ I.
//
// Inertia and convection act on a wall through the pressure, so only α_n has their part of φ. Along the wall they would
// pull a layer one cell thick with it, however thin the boundary layer is; so α_t has the viscosity alone. The last
// term is the upwind flux, by which fluid that enters brings its momentum. In a gap, α_t is that of gaps/wall-law.ts.
import { Elements } from "../elements/elements.js";
import type { FlowElement } from "../elements/flow-element.js";
import { blendedFriction, MIN_GAP, PENALTY } from "../gaps/wall-law.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import { effectiveViscosity, type Linearisation } from "./linearisation.js";

/**
 * In a narrow place of width w no uncut cell stabilises Nitsche's form, and with Q1 it is coercive only for α > 4 μ / w. So α
 * is at least 3 μ order³ · area / volume, which for Q1 is 6 μ / w. With Q2, half as much is too little on stretched cells.
 */
const GAP_PENALTY = 3;

/** α = γ order² φ / h, where h is the element's width along the normal, and φ is taken at the given speed. */
export function penaltyOn(flow: Linearisation, element: FlowElement, normal: ArrayLike<number>, speed: number): number {
  const size = 1 / Math.sqrt(element.widthsSquared(normal));
  return (PENALTY * flow.space.order ** 2 * effectiveViscosity(flow, speed, size)) / size;
}

/** The inflow speed −u·n at the points where it is positive, for a velocity u that is given relative to the boundary. */
export function inflowsAt(points: readonly BoundaryPoint[], velocity: ArrayLike<number>): Map<BoundaryPoint, number> {
  const inflows = new Map<BoundaryPoint, number>();
  points.forEach((point, i) => {
    const { normal } = point;
    let outflow = 0;
    for (let k = 0; k < normal.length; k++) outflow += normal[k] * velocity[i * normal.length + k];
    if (outflow < 0) inflows.set(point, -outflow);
  });
  return inflows;
}

export class WallPenalty {
  private readonly elements: Elements;
  private readonly sideInflows: ReadonlyMap<BoundaryPoint, number>;
  private readonly centre = new Float64Array(3);
  private readonly tensor: Float64Array;
  /** The volume cell of the last point, and the mean speed in it. */
  private volumeCell = -1;
  private speed = 0;

  constructor(private readonly flow: Linearisation) {
    const { space, problem, time } = flow;
    const { dimension, sides } = space;
    this.elements = new Elements(space);
    this.tensor = new Float64Array(dimension * dimension);
    const given = new Float64Array(sides.length * dimension);
    sides.forEach(({ source, position }, i) => {
      const { velocity } = problem.sides[source];
      if (velocity) given[i * dimension + (source >> 1)] = velocity[source >> 1](position, time);
    });
    this.sideInflows = inflowsAt(sides, given);
  }

  /** A times the point's weight, row by row. It is valid until the next call. */
  at(point: BoundaryPoint): Float64Array {
    const { flow, tensor } = this;
    const { problem, space, about, inflows } = flow;
    const { dimension } = space;
    if (space.fronts.has(point)) return tensor.fill(0);
    const { volumeCell, normal, weight } = point;
    const element = this.elements.of(volumeCell);
    if (volumeCell !== this.volumeCell) this.speed = element.meanVelocity(about, this.centre);
    this.volumeCell = volumeCell;
    const tangential = problem.viscosity * this.friction(point, element);
    const perpendicular = Math.max(penaltyOn(flow, element, normal, this.speed), tangential);
    const upwind = problem.density * (this.sideInflows.get(point) ?? inflows?.get(point) ?? 0);
    for (let k = 0; k < dimension; k++) {
      for (let l = 0; l < dimension; l++)
        tensor[k * dimension + l] =
          weight * ((perpendicular - tangential) * normal[k] * normal[l] + (k === l ? tangential + upwind : 0));
    }
    return tensor;
  }

  /** α_t / μ */
  friction(point: BoundaryPoint, element: FlowElement = this.elements.of(point.volumeCell)): number {
    const { order, areaPerVolume, gaps } = this.flow.space;
    const inverseSize = Math.sqrt(element.widthsSquared(point.normal));
    const inGap = GAP_PENALTY * order ** 3 * Math.min(areaPerVolume[point.volumeCell], inverseSize / MIN_GAP);
    const nitsche = Math.max(PENALTY * order ** 2 * inverseSize, inGap);
    const gap = gaps.atPoint.get(point);
    return gap ? blendedFriction(gap, nitsche) : nitsche;
  }
}
