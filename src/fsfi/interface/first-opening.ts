// A crack that the case gives, or that initiates, has no width at first. Under the cubic law, suction would then hold it
// shut for a time that grows without bound as the facet at its mouth shrinks. How it really opens depends on a roughness
// that the case does not tell. So it first opens almost freely: the fluid between those faces has the viscosity φ μ,
//
//   φ = min(1, max(t / (10 τ), (10 w / L)³, 10 Δa / L)),   τ = 20 μ L³ / (E′ w³)
//
// with their length L, mean width w and growth Δa. φ never falls, so an open crack has the true viscosity for good.
import { GapGeometry } from "../../fracture/crack-flow/gap-geometry.js";
import { modulusOf } from "../../fracture/initiation/resistance.js";
import { nearestOnSegments, type Path, pathLength, pathSegments } from "../../geometry/segment.js";
import { vertexAt } from "../../geometry/space.js";
import { distance, midpoint } from "../../geometry/vector.js";
import { depthOf } from "../../mesh/solid-mesh.js";
import type { FacetPair } from "../../solid/crack-space.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { crackLength } from "../crack-state.js";
import type { Model } from "../model.js";
import type { State } from "../state.js";

/** A film of mean width w in an edge crack of length L relaxes in about this many times μ L³ / (E′ w³). */
const RELAXATION = 20;
/** That time is kept below this share of the run's time, until the true viscosity does so. */
const MAX_DELAY = 0.1;
/** The share is 1 at the latest when the mean width is this part of the length, beyond which lubrication theory fails. */
const MAX_SLENDERNESS = 0.1;
/** Or when the crack has grown by this part of the length. */
const MAX_GROWTH = 0.1;
/** As good as none, but it keeps the conductance finite. */
const MIN_SHARE = 1e-12;
/** A steady start has opened a crack if its mean width exceeds this share of its length. */
const OPEN = 1e-6;

/** By solid and tip: φ in the step from a state to `time`. */
export function viscousShares(start: State, model: Model, time: number): number[][] {
  const { solids, viscousShares: last, time: from } = start;
  return solids.map(({ body, state }, s) =>
    body.mesh.tips.map((_, tip) => {
      const before = last?.[s][tip] ?? MIN_SHARE;
      if (before === 1 || !model.fluid) return 1;
      const path = givenPath(model, body, s, tip);
      const length = pathLength(path);
      const geometry = new GapGeometry(body.discretisation.nodal, body.discretisation.finiteStrain);
      let volume = 0;
      for (const pair of pairsAlong(body, path))
        for (const own of geometry.measure(pair, state.displacement)) volume += own;
      const slenderness = volume / (length ** 2 * depthOf(body.mesh));
      if (from === 0 && slenderness > OPEN) return 1;
      const rate = (modulusOf(body.problem, 0) * slenderness ** 3) / (RELAXATION * model.fluid.viscosity);
      return Math.min(1, Math.max(before, MAX_DELAY * time * rate, (slenderness / MAX_SLENDERNESS) ** 3));
    }),
  );
}

/** What a step hands to the next. Growth counts only then, so that φ is the same wherever the step's tips are tried. */
export function sharesAfterGrowth(end: State, model: Model, shares: readonly (readonly number[])[]): number[][] {
  return shares.map((own, s) =>
    own.map((share, tip) => {
      const grown = crackLength(end, s, tip) / pathLength(givenPath(model, end.solids[s].body, s, tip)) - 1;
      return Math.min(1, Math.max(share, grown / MAX_GROWTH));
    }),
  );
}

/** By facet: those shares in one solid, where they are below 1. */
export function sharesByFacet(
  model: Model,
  body: SolidBody,
  solid: number,
  shares: readonly number[],
): Map<number, number> {
  return new Map(
    shares.flatMap((share, tip) =>
      share < 1 ? pairsAlong(body, givenPath(model, body, solid, tip)).map(({ facet }) => [facet, share] as const) : [],
    ),
  );
}

function givenPath(model: Model, { mesh }: SolidBody, solid: number, tip: number): Path {
  return model.solids[solid].mesh.tips.at(tip)?.path ?? mesh.tips[tip].path.slice(0, 2);
}

/** A facet that has grown from the end of the path has its centre half its length away. */
function pairsAlong({ mesh, discretisation }: SolidBody, path: Path): FacetPair[] {
  const segments = pathSegments(path);
  return (discretisation.crackSpace?.pairs ?? []).filter(({ facet }) => {
    const { vertices } = mesh.facets[facet];
    const [from, to] = [vertices[0], vertices[vertices.length >> 1]].map((vertex) =>
      vertexAt(mesh, vertex).slice(0, 2),
    );
    const centre = midpoint(from, to);
    return distance(centre, nearestOnSegments(segments, centre)) < distance(from, to) / 4;
  });
}
