// The wall law's traction from the motion of a gap's walls. With their strain rate s = −2 ε n of gaps/wall-motion.ts, it is
//
//   μ (χ s_t + (1 − c) (s · n) n)
//
// on the wall, and the opposite on the fluid. It does not depend on the flow, and so belongs to the load.
import { Elements } from "../elements/elements.js";
import { slidingShare } from "../gaps/wall-law.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { Linearisation } from "./linearisation.js";
import type { WallPenalty } from "./wall-penalty.js";

export class MotionTraction {
  constructor(
    private readonly flow: Linearisation,
    private readonly penalty: WallPenalty,
  ) {}

  /** The traction times the weight, at the points of gaps on walls and sides. Collective. */
  forces(wallVelocity: Float64Array): Map<BoundaryPoint, Float64Array> {
    const { problem, space, time } = this.flow;
    const { dimension, wallMotion, gaps } = space;
    const forces = new Map<BoundaryPoint, Float64Array>();
    const velocities = wallMotion?.velocities(wallVelocity, ({ source, position }) =>
      problem.sides[source].velocity?.map((field) => field(position, time)),
    );
    if (!velocities?.some((x) => x !== 0)) return forces;
    for (const point of gaps.atPoint.keys()) {
      const force = new Float64Array(dimension);
      this.eachTerm(point, (index, tensor) => {
        for (let k = 0; k < dimension; k++)
          for (let l = 0; l < dimension; l++) force[k] += tensor[k * dimension + l] * velocities[index * dimension + l];
      });
      forces.set(point, force);
    }
    return forces;
  }

  /** Collective. */
  addLoad(wallVelocity: Float64Array, load: Float64Array): void {
    const { dimension, dofsPerNode } = this.flow.space;
    const elements = new Elements(this.flow.space);
    for (const [point, force] of this.forces(wallVelocity)) {
      const { nodeCount, dofSets, values } = elements.at(point);
      for (let node = 0; node < nodeCount; node++)
        for (let k = 0; k < dimension; k++) load[dofSets[node] * dofsPerNode + k] -= values[node] * force[k];
    }
  }

  /** The force at a point is Σ tensor · g[index], over the calls of `add`. The wall points have the first indices. */
  eachTerm(point: BoundaryPoint, add: (index: number, tensor: Float64Array) => void): void {
    const { dimension, wallMotion, gaps } = this.flow.space;
    const gap = gaps.atPoint.get(point);
    if (!gap?.share) return;
    const { normal } = point;
    const scale = point.weight * this.flow.problem.viscosity;
    const sliding = slidingShare(gap, this.penalty.friction(point));
    wallMotion?.eachTerm(point, (index, tensor) => {
      for (let l = 0; l < dimension; l++) {
        let normalPart = 0;
        for (let k = 0; k < dimension; k++) normalPart += normal[k] * tensor[k * dimension + l];
        for (let k = 0, at = l; k < dimension; k++, at += dimension)
          tensor[at] = scale * (sliding * tensor[at] + (gap.share - sliding) * normal[k] * normalPart);
      }
      add(index, tensor);
    });
  }
}
