// Which parts of a solid's cracks are closed: too narrow for volume cells, so that Reynolds' equation carries their fluid.
import { type Point, pointAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { dot, minus, norm, plus, unit } from "../../geometry/vector.js";
import type { Grid } from "../../mesh/background/grid.js";
import { addTo } from "../../platform/lists.js";
import type { FacetPair } from "../../solid/crack-space.js";
import { displaced } from "../../solid/displacements.js";
import type { SolidBody } from "../../solid/solid-body.js";

/** The grid takes over where a crack is this share of a cell wide. Both models obey the cubic law there. */
export const HAND_OVER_WIDTH = 0.1;
/** A pocket behind a closed part gets volume cells once it is this many times wider. It then spans enough to be stable. */
const POCKET = 5;

export interface Closure {
  /** As a share of a cell. */
  readonly width: number;
  /** A facet is wet only if it is wide at each of these displacements. */
  readonly displacements: readonly Float64Array[];
  /** By facet: whether it stays closed at any width. */
  readonly held?: Uint8Array;
  /** Whether a crack keeps its film though its pieces have slid, because a cavity needs it. */
  readonly keepsFilms?: boolean;
  readonly hasPockets: boolean;
}

/** Flags the narrow facets and their twins, and all that lies behind them as seen from the cracks' mouths. */
export function closedFacets(
  body: SolidBody,
  grid: Grid,
  { width, displacements, held, keepsFilms, hasPockets }: Closure,
): Uint8Array {
  const { facets } = body.mesh;
  const closed = new Uint8Array(facets.length);
  const space = body.discretisation.crackSpace;
  if (!space) return closed;
  const shapes = displacements.map((displacement) => displaced(body, displacement));
  const gaps = space.pairs.map((pair) =>
    Math.min(...shapes.map((positions) => narrowestGap(body, pair, positions, grid))),
  );
  const crackOf = ({ facet }: FacetPair): number => facets[facet].crack;
  const narrow = new Set(space.pairs.filter((_, i) => gaps[i] < width).map(crackOf));
  const slid = new Set([...narrow].filter((crack) => !keepsFilms && hasSlid(body, crack, shapes, grid, width)));
  const widths = space.pairs.map((pair, i) => {
    if (slid.has(crackOf(pair))) return Number.POSITIVE_INFINITY;
    return held?.[pair.facet] ? 0 : gaps[i];
  });
  const pairsAt = new Map<number, number[]>();
  for (const [i, { vertices }] of space.pairs.entries()) for (const vertex of vertices) addTo(pairsAt, vertex, i);
  const reach = (from: readonly number[], least: number): Set<number> => {
    const found = new Set<number>();
    const vertices = new Set(from);
    // The set grows while it is walked.
    for (const vertex of vertices) {
      for (const i of pairsAt.get(vertex) ?? []) {
        if (widths[i] < least) continue;
        found.add(i);
        for (const next of space.pairs[i].vertices) vertices.add(next);
      }
    }
    return found;
  };
  const mouths = facets.flatMap(({ vertices, twin }) =>
    twin < 0 ? vertices.flatMap((v) => space.vertexAt(v) ?? []) : [],
  );
  const filled = hasPockets ? [...reach(mouths, Number.NEGATIVE_INFINITY)] : [];
  const pockets = filled.flatMap((i) => (widths[i] >= POCKET * width ? space.pairs[i].vertices : []));
  const wet = reach([...mouths, ...pockets], width);
  for (const [i, { facet, twin }] of space.pairs.entries()) closed[facet] = closed[twin] = Number(!wet.has(i));
  return closed;
}

/**
 * Whether a narrow crack runs right through, and no twin nodes are left within `width` cells of each other. Its pieces have
 * then slid, and are like any two bodies: a film between twins would be a hinge where nothing touches.
 */
function hasSlid(body: SolidBody, crack: number, shapes: readonly Float64Array[], grid: Grid, width: number): boolean {
  const { facets, tips, dimension } = body.mesh;
  if (tips.some((tip) => tip.crack === crack && tip.vertex >= 0)) return false;
  const areApart = ({ nodes, opposite }: FacetPair, positions: Float64Array): boolean =>
    nodes.every((node, a) => {
      const [own, twin] = [node, opposite[a]].map((each) => pointAt(positions, each, dimension));
      return norm(minus(own, twin)) >= width * grid.sizeAt(own);
    });
  return (body.discretisation.crackSpace?.pairs ?? []).every(
    (pair) => facets[pair.facet].crack !== crack || shapes.every((positions) => areApart(pair, positions)),
  );
}

/**
 * The least opening at the nodes of a pair of facets, other than at a tip, as a share of a cell. Where the faces no longer
 * lie opposite each other, having turned by a right angle or slid by a cell, it is the greatest distance of twin nodes.
 */
export function narrowestGap(body: SolidBody, pair: FacetPair, positions: Float64Array, grid: Grid): number {
  const { facets, dimension } = body.mesh;
  const at = (node: number): Point => pointAt(positions, node, dimension);
  const [own, other] = [pair.facet, pair.twin].map((facet) => unit(facetNormal(facets[facet].vertices.map(at))));
  const normal = unit(minus(own, other));
  const size = grid.sizeAt(at(pair.nodes[0]));
  const jumps = [...pair.nodes].flatMap((node, a) =>
    node === pair.opposite[a] ? [] : [minus(at(pair.opposite[a]), at(node))],
  );
  const facing =
    dot(own, other) < 0 ? jumps.filter((jump) => norm(plus(jump, normal, -Math.max(0, dot(jump, normal)))) < size) : [];
  return (
    (facing.length > 0 ? Math.min(...facing.map((jump) => dot(jump, normal))) : Math.max(...jumps.map(norm))) / size
  );
}
