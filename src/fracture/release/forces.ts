// What releases exert on their solid: the ties, and the fading forces of remeshing.
import { distanceToSegment, type Segment } from "../../geometry/segment.js";
import { pointAt } from "../../geometry/space.js";
import { addScaled } from "../../linalg/vectors.js";
import { joinUnknowns } from "../../solid/discretisation.js";
import { MomentumBalance } from "../../solid/momentum-balance.js";
import { Newton } from "../../solid/nonlinear/newton.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import type { StepOptions } from "../../solid/time/solid-step.js";
import { lawsAtEnd } from "../../solid/time/step-laws.js";
import { crossingTime } from "../initiation/quasi-static.js";
import { keptNodes } from "../transfer/nodal-fields.js";
import type { Release } from "./release.js";
import { Ties } from "./ties.js";

/** A solid that has just been remeshed, with its last solution transferred. */
export interface Remeshed {
  readonly body: SolidBody;
  readonly state: SolidState;
  readonly load?: SurfaceLoad;
  /** Those that were already under way in it. */
  readonly releases: readonly Release[];
}

/** A free solid answers a pair of forces as if static, over this many crossings of a wave. */
const CROSSINGS = 10;

/** The options of a solid's step, for the releases in it. */
export function releaseTerms(body: SolidBody, releases: readonly Release[]): Pick<StepOptions, "nodalForce" | "terms"> {
  if (releases.length === 0) return {};
  const nodalForce = new Float64Array(body.nodes.length);
  for (const { progress, remeshingForce } of releases) addScaled(nodalForce, 1 - progress, remeshingForce);
  return { nodalForce, terms: releases.map((release) => new Ties(body, release)) };
}

/** All their forces on the nodes, at a displacement. */
export function releaseForces(
  body: SolidBody,
  releases: readonly Release[],
  displacement: Float64Array,
): Float64Array | undefined {
  const { nodalForce, terms = [] } = releaseTerms(body, releases);
  const resisting = new Float64Array(displacement.length);
  for (const term of terms) term.addResidual(displacement, resisting);
  return nodalForce?.map((force, i) => force - resisting[i]);
}

/** κ of an increment's ties, from the solid's tangent. `duration` sets the modulus of a viscoelastic one. */
export function tieStiffness({ body, state, load, releases }: Remeshed, increment: Segment, duration: number): number {
  const { discretisation } = body;
  const { displacement } = state;
  const inertia = body.isFreeToMove
    ? { factor: (CROSSINGS * crossingTime(body.problem, body.mesh)) ** -2, predictor: displacement }
    : undefined;
  const laws = lawsAtEnd(discretisation, state.internalVariables, duration);
  const { terms } = releaseTerms(body, releases);
  const newton = new Newton(
    new MomentumBalance(discretisation, state.time, inertia, { laws, terms }),
    body.solver,
    displacement,
  );
  return new Ties(body, { increment, progress: 1, stiffness: 0 }).matchingStiffness(displacement, (force) =>
    newton.linearResponse(force, joinUnknowns(discretisation, state), load),
  );
}

/**
 * The transferred solution is out of balance on the new cells, by the error of discretisation. Corrected at once, that
 * would be a blow, which grows as the step shrinks. This gives each new increment the residual forces nearest to it,
 * less those that the ties bear.
 */
export function remeshingForces(from: SolidBody, solid: Remeshed, increments: readonly Segment[]): Float64Array[] {
  const { body, state, load, releases } = solid;
  const { dimension } = body.mesh;
  const residual = body.imbalance(state, load);
  const { nodalForce } = releaseTerms(body, releases);
  if (nodalForce) addScaled(residual, -1, nodalForce);
  for (const increment of [...releases.map((release) => release.increment), ...increments]) {
    for (const [node, opposite] of new Ties(body, { increment, progress: 1, stiffness: 0 }).nodePairs) {
      for (let i = node * dimension, j = opposite * dimension; i < (node + 1) * dimension; i++, j++)
        residual[i] = residual[j] = (residual[i] + residual[j]) / 2;
    }
  }
  for (const { unknown } of body.discretisation.dirichlet) residual[unknown] = 0;

  const forces = increments.map(() => new Float64Array(residual.length));
  keptNodes(from, body).forEach((former, node) => {
    if (former >= 0) return;
    const gaps = increments.map((increment) => distanceToSegment(...increment, pointAt(body.nodes, node, dimension)));
    forces[gaps.indexOf(Math.min(...gaps))].set(pointAt(residual, node, dimension), node * dimension);
  });
  return forces;
}
