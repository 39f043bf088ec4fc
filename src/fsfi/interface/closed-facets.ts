// Which parts of a solid's cracks are closed: too narrow for volume cells, so that Reynolds' equation carries their fluid.
import { type Point, pointAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { dot, minus, norm, plus, unit } from "../../geometry/vector.js";
import type { Grid } from "../../mesh/background/grid.js";
import { addTo } from "../../platform/lists.js";
import { type FacetPair, twinJumps } from "../../solid/crack-space.js";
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
  /** The cracks that are wet at any width, as `slidCracks` gives them. */
  readonly slid?: ReadonlySet<number>;
  readonly hasPockets: boolean;
}

/** Flags the narrow facets and their twins, and all that lies behind them as seen from the cracks' mouths. */
export function closedFacets(
  body: SolidBody,
  grid: Grid,
  { width, displacements, held, slid, hasPockets }: Closure,
): Uint8Array {
  const { facets } = body.mesh;
  const closed = new Uint8Array(facets.length);
  const space = body.discretisation.crackSpace;
  if (!space) return closed;
  const shapes = displacements.map((displacement) => displaced(body, displacement));
  const widths = space.pairs.map((pair) => {
    if (slid?.has(facets[pair.facet].crack)) return Number.POSITIVE_INFINITY;
    return held?.[pair.facet] ? 0 : Math.min(...shapes.map((positions) => narrowestGap(body, pair, positions, grid)));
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

/** The unit normals of a pair's faces and of the surface between them, and the jumps from its nodes to their twins. */
export function facesOf(
  body: SolidBody,
  pair: FacetPair,
  positions: Float64Array,
): { normals: Point[]; normal: Point; jumps: Point[] } {
  const { facets, dimension } = body.mesh;
  const at = (node: number): Point => pointAt(positions, node, dimension);
  const normals = [pair.facet, pair.twin].map((facet) => unit(facetNormal(facets[facet].vertices.map(at))));
  const jumps = twinJumps(pair, positions, dimension).filter((_, a) => pair.nodes[a] !== pair.opposite[a]);
  return { normals, normal: unit(minus(normals[0], normals[1])), jumps };
}

/**
 * The least opening at the nodes of a pair of facets, other than at a tip, as a share of a cell. Where the faces no longer
 * lie opposite each other, having turned by a right angle or slid by a cell, it is the greatest distance of twin nodes.
 */
export function narrowestGap(body: SolidBody, pair: FacetPair, positions: Float64Array, grid: Grid): number {
  const { normals, normal, jumps } = facesOf(body, pair, positions);
  const size = grid.sizeAt(pointAt(positions, pair.nodes[0], body.mesh.dimension));
  const facing =
    dot(normals[0], normals[1]) < 0
      ? jumps.filter((jump) => norm(plus(jump, normal, -Math.max(0, dot(jump, normal)))) < size)
      : [];
  return (
    (facing.length > 0 ? Math.min(...facing.map((jump) => dot(jump, normal))) : Math.max(...jumps.map(norm))) / size
  );
}
