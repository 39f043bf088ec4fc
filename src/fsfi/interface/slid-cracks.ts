// A film pairs each node with its twin, and measures their gap across the surface midway between the faces. Once a crack
// runs right through, its pieces can slide. If they have slid by d and turned by θ, the true gap is wider by d sin(θ / 2).
import type { FluidProblem } from "../../fluid/problem.js";
import { pointAt } from "../../geometry/space.js";
import { dot, minus, norm, plus } from "../../geometry/vector.js";
import type { FacetPair } from "../../solid/crack-space.js";
import { displaced } from "../../solid/displacements.js";
import { hasEnded } from "../crack-state.js";
import type { State } from "../state.js";
import { facesOf, HAND_OVER_WIDTH, narrowestGap } from "./closed-facets.js";
import { hasCavity } from "./wet-cracks.js";

/** The error of the gap at which a film ends, as a share of the hand-over width. */
const MAX_ERROR = 0.1;

/**
 * The cracks of a solid whose faces are like those of any two bodies: they have slid by a cell, or a film would misjudge
 * their gap wherever it is under the hand-over width. A cavity keeps its film, since the grid would lose its volume.
 */
export function slidCracks(state: State, solid: number, problem: FluidProblem): Set<number> {
  const { grid, handOverWidth: width = HAND_OVER_WIDTH } = problem;
  const { body, state: own } = state.solids[solid];
  const { facets, tips, dimension } = body.mesh;
  const through = tips
    .map(({ crack }) => crack)
    .filter((crack) => tips.every((tip, t) => tip.crack !== crack || hasEnded(state, solid, t)));
  if (through.length === 0) return new Set();
  const positions = displaced(body, own.displacement);
  const slipOf = (pair: FacetPair): { slide: number; error: number } => {
    const { normal, normals, jumps } = facesOf(body, pair, positions);
    const cell = grid.sizeAt(pointAt(positions, pair.nodes[0], dimension));
    const slide = Math.min(...jumps.map((jump) => norm(plus(jump, normal, -dot(jump, normal))))) / cell;
    return { slide, error: slide * norm(minus(normals[0], normal)) };
  };
  return new Set(
    through.filter((crack) => {
      const pairs = body.discretisation.crackSpace?.pairs.filter(({ facet }) => facets[facet].crack === crack) ?? [];
      const narrow = pairs.filter((pair) => narrowestGap(body, pair, positions, grid) < width);
      if (narrow.length === 0 || pairs.some((pair) => hasCavity(own, pair, problem)))
        return pairs.some((pair) => slipOf(pair).slide > 1);
      return narrow.every((pair) => slipOf(pair).error > MAX_ERROR * width);
    }),
  );
}
