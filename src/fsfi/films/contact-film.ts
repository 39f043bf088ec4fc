// Real walls touch on their roughness, and keep a film between them. So the fluid sees each solid held back from what it
// touches, by that film's width. Contact then changes nothing in the cut, and its pressure follows from the flow.
import { type ContactPair, gapChange } from "../../contact/pair.js";
import type { ContactSolver } from "../../contact/solver.js";
import type { FluidProblem } from "../../fluid/problem.js";
import { MIN_FILM } from "../../fluid/terms/seepage.js";
import { pointAt } from "../../geometry/space.js";
import { dot, plus } from "../../geometry/vector.js";
import type { Displacements } from "../../solid/displacements.js";

/** The gap between a node and the surface near it, as the fluid sees it. */
export interface FilmGap {
  readonly pair: ContactPair;
  readonly width: number;
  /** The size of the cells there. */
  readonly cell: number;
}

export interface SeenSolids {
  readonly displacements: Displacements;
  readonly gaps: readonly FilmGap[];
}

/** A node with less weight than this at a point of contact is not moved for it. */
const MIN_WEIGHT = 1e-6;

/** Where the fluid sees solids that have these displacements. A crack has its own film, unless it has `slid`. */
export function withContactFilms(
  problem: FluidProblem,
  contact: ContactSolver,
  displacements: Displacements,
  slid: readonly ReadonlySet<number>[] = [],
): SeenSolids {
  const { grid, roughness = 0 } = problem;
  const { dimension } = grid;
  const { bodies } = contact;
  const isInCrack = ({ ends }: ContactPair): boolean =>
    ends[0].solid === ends[1]?.solid &&
    ends.some(({ solid, facet }) => {
      const { crack } = bodies[solid].mesh.facets[facet];
      return crack >= 0 && !slid[solid]?.has(crack);
    });
  const found = contact.pairsAt(displacements).flatMap((pair) => {
    if (isInCrack(pair)) return [];
    const [{ solid, nodes }] = pair.ends;
    const [place, motion] = [bodies[solid].nodes, displacements[solid]].map((own) => pointAt(own, nodes[0], dimension));
    const cell = grid.sizeAt(plus(place, motion));
    return { pair, cell, lack: Math.max(roughness, MIN_FILM * cell) - pair.gap };
  });
  const narrow = found.filter(({ lack }) => lack > 0).sort((a, b) => b.lack - a.lack);
  if (narrow.length === 0)
    return { displacements, gaps: found.map(({ pair, cell }) => ({ pair, cell, width: pair.gap })) };

  const lifts = displacements.map(({ length }) => new Float64Array(length));
  for (const { pair, lack } of narrow) {
    for (const { solid, nodes, shape, sign } of pair.ends) {
      for (let a = 0; a < nodes.length; a++) {
        const lift = lifts[solid].subarray(nodes[a] * dimension, (nodes[a] + 1) * dimension);
        const rest = Math.abs(shape[a]) > MIN_WEIGHT ? lack / pair.ends.length - sign * dot(lift, pair.normal) : 0;
        for (let k = 0; k < dimension && rest > 0; k++) lift[k] += sign * rest * pair.normal[k];
      }
    }
  }
  for (const [s, { discretisation }] of bodies.entries())
    for (const { unknown } of discretisation.dirichlet) lifts[s][unknown] = 0;
  return {
    displacements: displacements.map((own, s) => own.map((u, i) => u + lifts[s][i])),
    gaps: found.map(({ pair, cell }) => ({ pair, cell, width: pair.gap + gapChange(pair, lifts) })),
  };
}
