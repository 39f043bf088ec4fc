// What volume cells cannot do in a crack: hold a cavity, take another viscosity, or follow a width that changes in a solve.
import type { WallTraction } from "../../fluid/flow-equations.js";
import type { FluidProblem } from "../../fluid/problem.js";
import { facetsAlong, type Release } from "../../fracture/release/release.js";
import { pathLength } from "../../geometry/segment.js";
import { pointAt } from "../../geometry/space.js";
import { largest } from "../../linalg/vectors.js";
import { addTo } from "../../platform/lists.js";
import type { FacetPair } from "../../solid/crack-space.js";
import { type Displacements, displaced } from "../../solid/displacements.js";
import type { SolidState } from "../../solid/state.js";
import type { SolidSolution } from "../state.js";
import { narrowestGap } from "./closed-facets.js";
import type { ThinFluid } from "./hand-over.js";
import type { SolidWall } from "./solid-wall.js";
import type { WetInterface } from "./wet-interface.js";

/** The share of its width by which a viscous, wet crack may differ from the cut. Its resistance is off by three times that. */
const MAX_WIDTH_ERROR = 0.02;
/** Faces that are so many cells apart are like any other walls. */
const WIDE = 5;

export function hasCavity({ crackLiquid }: SolidState, { vertices }: FacetPair, problem: FluidProblem): boolean {
  const { vapourPressure = Number.NEGATIVE_INFINITY } = problem;
  return crackLiquid !== undefined && vertices.some((vertex) => crackLiquid.pressures[vertex] <= vapourPressure);
}

/** Flags the facets that stay closed in a step at any width: those with a cavity, a thinner fluid or ties. */
export function heldFacets(
  { body, state }: SolidSolution,
  { viscousShares, zones }: ThinFluid,
  releases: readonly Release[],
  problem: FluidProblem,
): Uint8Array {
  const held = new Uint8Array(body.mesh.facets.length);
  for (const pair of body.discretisation.crackSpace?.pairs ?? []) {
    const { facet } = pair;
    if (hasCavity(state, pair, problem) || viscousShares.has(facet) || zones?.has(facet)) held[facet] = 1;
  }
  for (const { increment } of releases) for (const facet of facetsAlong(body.mesh, increment)) held[facet] = 1;
  return held;
}

export interface WetCracksReview {
  /** By solid and facet: whether it must be closed in a further cut. */
  readonly held: Uint8Array[];
  /** Why the grid must be cut again, if it must. */
  readonly cause?: string;
}

/** Checks that a step's solution has its wet cracks as wide as they were cut, and their fluid above its vapour pressure. */
export function reviewWetCracks(
  { grid, vapourPressure = Number.NEGATIVE_INFINITY }: FluidProblem,
  wet: WetInterface,
  displacements: Displacements,
  { pressures }: WallTraction,
  slid: readonly ReadonlySet<number>[],
): WetCracksReview {
  let [widthError, cavitates] = [0, false];
  const held = wet.walls.map((wall, s) => {
    const { body, closed } = wall.skin;
    const flags = closed.slice();
    const pressuresOn = new Map<number, number[]>();
    for (const { facet, index } of wall.wet)
      if (body.mesh.facets[facet]?.twin > facet) addTo(pressuresOn, facet, pressures[index]);
    if (pressuresOn.size === 0) return flags;
    const shapes = [wet.displacements[s], displacements[s]].map((own) => displaced(body, own));
    const byCrack = new Map<number, WetFacet[]>();
    for (const pair of body.discretisation.crackSpace?.pairs ?? []) {
      const own = pressuresOn.get(pair.facet);
      if (!own || slid[s].has(body.mesh.facets[pair.facet].crack)) continue;
      const [cut, solved] = shapes.map((positions) => narrowestGap(body, pair, positions, grid));
      if (cut > WIDE) continue;
      if (own.some((pressure) => pressure < vapourPressure)) [flags[pair.facet], cavitates] = [1, true];
      const width = solved * grid.sizeAt(pointAt(shapes[1], pair.nodes[0], grid.dimension));
      const pressure = own.reduce((a, b) => a + b) / own.length;
      addTo(byCrack, body.mesh.facets[pair.facet].crack, { width, pressure, error: Math.abs(solved / cut - 1) });
    }
    for (const [crack, facets] of byCrack)
      widthError = Math.max(widthError, viscousShare(wall, crack, facets) * largest(facets.map(({ error }) => error)));
    return flags;
  });
  if (cavitates) return { held, cause: "a cavity in a crack still spreads" };
  return { held, cause: widthError > MAX_WIDTH_ERROR ? "the width of a crack still changes" : undefined };
}

interface WetFacet {
  readonly width: number;
  readonly pressure: number;
  /** The relative difference of the width from that in the cut. */
  readonly error: number;
}

/**
 * How far the wet part's resistance matters, from 0 to 1: three times its drop in pressure, over the pressure G w / L
 * that opens a crack so wide. In a crack right through it also sets the flow, and matters fully.
 */
function viscousShare({ skin: { body } }: SolidWall, crack: number, facets: readonly WetFacet[]): number {
  const tip = body.mesh.tips.find((own) => own.crack === crack && own.vertex >= 0);
  if (!tip) return 1;
  const drop = largest(facets.map(({ pressure }) => pressure - facets[0].pressure));
  const opening = (body.discretisation.shearModulus * largest(facets.map(({ width }) => width))) / pathLength(tip.path);
  return Math.min(1, (3 * drop) / opening);
}
