// Sets up the ties of new faces, such that the remeshed solid starts from its last solution and opens evenly.
import { distanceToSegment, type Segment } from "../../geometry/segment.js";
import { vertexAt } from "../../geometry/space.js";
import { addScaled, dot } from "../../linalg/vectors.js";
import { TIE } from "../../mesh/meshers/delaunay/edits.js";
import { FacetPressures } from "../../solid/ambient-pressure/facet-pressures.js";
import { joinUnknowns } from "../../solid/discretisation.js";
import { MomentumBalance } from "../../solid/momentum-balance.js";
import { Newton } from "../../solid/nonlinear/newton.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { joinLoads, type LoadPoint, loadAt } from "../../solid/surface-load.js";
import { lawsAtEnd } from "../../solid/time/step-laws.js";
import { crossingTime } from "../initiation/quasi-static.js";
import { forEachFacetPoint, transferLoad } from "../transfer/loads.js";
import { releaseTerms } from "./forces.js";
import { facetsAlong, incrementLength, type Release } from "./release.js";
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

/** Within a solid, κ lies at most this factor beyond those that open the faces evenly, in it and in an infinite body. */
const MAX_UNEVENNESS = 5;

/** How the ties of an increment start. */
export interface TieOptions {
  /** Sets a viscoelastic solid's modulus. */
  readonly duration: number;
  /** E′ */
  readonly modulus: number;
  readonly isLastLigament: boolean;
  /** The tip's G. Omitted: its speed is prescribed. */
  readonly force?: number;
}

/** The load on the new mesh. New faces get the pressure next to their start, so that its level changes nothing. */
export function loadAfterRemeshing(
  from: SolidBody,
  to: SolidBody,
  load: SurfaceLoad | undefined,
  increments: readonly Segment[],
): SurfaceLoad | undefined {
  if (!load) return undefined;
  const section = from.mesh.extrusion?.section ?? from.mesh;
  const means = new FacetPressures(from.discretisation.nodal).meanPressures(load);
  const points: LoadPoint[] = [];
  for (const increment of increments) {
    const gaps = section.facets.map(({ vertices: [a, b] }) =>
      distanceToSegment(vertexAt(section, a), vertexAt(section, b), increment[0]),
    );
    const reach = gaps.reduce((a, b) => Math.min(a, b)) + TIE * incrementLength({ increment });
    const nearest = [...gaps.keys()].filter((facet) => gaps[facet] <= reach);
    const pressure = nearest.reduce((sum, facet) => sum + means[facet], 0) / nearest.length;
    for (const facet of facetsAlong(to.mesh, increment))
      forEachFacetPoint(to, facet, (point) => points.push({ ...point, pressure }));
  }
  return joinLoads(transferLoad(from, to, load), loadAt(to.mesh.dimension, points));
}

/**
 * The ties of one increment, given the `residual` forces round it. They give up energy at first at the rate G, so that
 * the solid's compliance has no kink. Without a G they open evenly.
 */
export function tieFaces(
  solid: Remeshed,
  increment: Segment,
  residual: Float64Array,
  { duration, modulus, isLastLigament, force: driving }: TieOptions,
): Pick<Release, "stiffness" | "remeshingForce"> {
  // Nothing may hold the faces of a last ligament once they are free, and a solid that is loaded enough to tear may
  // buckle with them free. So those are probed half tied, as in an infinite body.
  const infinite = modulus / 8;
  const probe = isLastLigament || driving ? infinite : 0;
  const ties = new Ties(solid.body, { increment, progress: 1 / 2, stiffness: probe });
  const { force, inSprings } = ties.closingLoad(solid.state.displacement);
  const opening = responseTo(force, solid, ties, duration);
  const work = dot(force, opening);
  // Forces of remeshing that did work on the opening would make it uneven in time. A share of t₀ cancels that work.
  const remeshingForce = residual.slice();
  addScaled(remeshingForce, -dot(residual, opening) / work, force);
  const even = isLastLigament ? infinite : inSprings / Math.abs(work) - probe;
  if (!driving) return { stiffness: even, remeshingForce };
  const borne = solid.body.imbalance(solid.state, solid.load);
  addScaled(borne, -1, remeshingForce);
  const matched = ties.stiffnessFor(driving, borne, isLastLigament);
  const bounded = Math.min(
    Math.max(matched, Math.min(even, infinite) / MAX_UNEVENNESS),
    Math.max(even, infinite) * MAX_UNEVENNESS,
  );
  return { stiffness: isLastLigament ? matched : bounded, remeshingForce };
}

/** K⁻¹ force, with the static tangent K. */
function responseTo(
  force: Float64Array,
  { body, state, load, releases }: Remeshed,
  ties: Ties,
  duration: number,
): Float64Array {
  const { discretisation } = body;
  const { displacement } = state;
  const inertia = body.isFreeToMove
    ? { factor: (CROSSINGS * crossingTime(body.problem, body.mesh)) ** -2, predictor: displacement }
    : undefined;
  const laws = lawsAtEnd(discretisation, state.internalVariables, duration);
  const terms = [...(releaseTerms(body, releases).terms ?? []), ties];
  const balance = new MomentumBalance(discretisation, state.time, inertia, { laws, terms });
  return new Newton(balance, body.solver, displacement).linearResponse(
    force,
    joinUnknowns(discretisation, state),
    load,
  );
}
