// What releases exert on their solid: the ties, and the fading forces of remeshing.
import { addScaled } from "../../linalg/vectors.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { StepOptions } from "../../solid/time/solid-step.js";
import type { Release } from "./release.js";
import { Ties } from "./ties.js";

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
