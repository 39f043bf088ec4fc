import { pointAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { dot, unit } from "../../geometry/vector.js";
import type { Grid } from "../../mesh/background/grid.js";
import { oppositeIndex } from "../../mesh/elements/surface-tiles.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { addTo } from "../../platform/lists.js";
import type { SolidBody } from "../../solid/solid-body.js";

/** A crack narrower than this share of a cell holds no fluid unknowns. */
const NARROWEST_WET_GAP = 0.1;
/** Faces that are nearer than this share of a cell touch, and let no fluid by. */
const TOUCHING = 1e-3;
/** What lies behind such a place is sealed only if it is somewhere this wide: rough faces leak into any less. */
const NARROWEST_POCKET = 0.5;

/**
 * A crack right through a solid joins two bodies of fluid. Once their unknowns meet in a cell, they are joined as if by a
 * gap about that wide. So in time its narrowest place stays closed, and merely leaks, until it is this share of a cell.
 */
const NARROWEST_PASSAGE = 0.75;

type Kind = "wide" | "narrow" | "shut";

/** Between a crack's facet and its twin. */
interface Gap {
  readonly kind: Kind;
  /** The mean, and that as a share of a cell: infinite where the faces no longer lie opposite each other. */
  readonly width: number;
  readonly share: number;
  /** At its narrowest vertex, as a share of a cell. */
  readonly least: number;
}

export interface CrackGaps {
  /** Flags the facets that have no fluid unknowns between them and their twins. */
  readonly closed: Uint8Array;
  /** By crack that runs right through: the width at its narrowest place, while that is closed. */
  readonly throats: ReadonlyMap<number, number>;
}

/**
 * A crack is closed where its faces are too close, and so is all that lies behind such a place, seen from its mouths. But
 * what is wide behind faces that touch is a pocket of fluid. In time, whether they touch is judged from the `earlier`
 * positions at the step's start, since a prediction knows nothing of contact.
 */
export function crackGaps(body: SolidBody, positions: Float64Array, grid: Grid, earlier?: Float64Array): CrackGaps {
  const { facets } = body.mesh;
  const gaps = facets.map(({ twin }, facet) => {
    if (twin < 0) return undefined;
    const gap = gapAt(body, facet, positions, grid);
    const { least } = earlier ? gapAt(body, facet, earlier, grid) : gap;
    return least <= TOUCHING && gap.share < NARROWEST_PASSAGE ? { ...gap, kind: "shut" as const } : gap;
  });
  const mouths = facets.flatMap(({ vertices, twin }) => (twin < 0 ? vertices : []));
  const crackFacetsAt = new Map<number, number[]>();
  facets.forEach(({ vertices, twin }, facet) => {
    if (twin >= 0) for (const vertex of vertices) addTo(crackFacetsAt, vertex, facet);
  });
  const reach = (from: readonly number[], passable: readonly Kind[]): Set<number> => {
    const found = new Set<number>();
    const vertices = from.filter((vertex) => crackFacetsAt.has(vertex));
    // The list grows while it is walked.
    for (const vertex of vertices) {
      for (const facet of crackFacetsAt.get(vertex) ?? []) {
        if (found.has(facet) || !passable.includes(gaps[facet]?.kind as Kind)) continue;
        for (const face of [facet, facets[facet].twin]) {
          found.add(face);
          vertices.push(...facets[face].vertices);
        }
      }
    }
    return found;
  };
  const [vented, filled] = [reach(mouths, ["wide", "narrow"]), reach(mouths, ["wide", "narrow", "shut"])];
  const pockets = [...filled].filter((facet) => !vented.has(facet) && (gaps[facet] as Gap).share >= NARROWEST_POCKET);
  const open = reach([...mouths, ...pockets.flatMap((facet) => facets[facet].vertices)], ["wide"]);
  const closed = Uint8Array.from(facets, ({ twin }, facet) => Number(twin >= 0 && !open.has(facet)));
  return { closed, throats: earlier ? closeThroats(body.mesh, gaps, closed) : new Map() };
}

/** In an extruded solid, a throat is the whole column of facets above one of its section. */
function closeThroats(mesh: SolidMesh, gaps: readonly (Gap | undefined)[], closed: Uint8Array): Map<number, number> {
  const { facets, tips, extrusion } = mesh;
  const narrowest = new Map<number, { facet: number; gap: Gap }>();
  gaps.forEach((gap, facet) => {
    const { crack } = facets[facet];
    if (!gap || tips.some((tip) => tip.crack === crack && tip.vertex >= 0)) return;
    if (gap.share < (narrowest.get(crack)?.gap.share ?? NARROWEST_PASSAGE)) narrowest.set(crack, { facet, gap });
  });
  const stride = (extrusion?.section ?? mesh).facets.length;
  for (const { facet } of narrowest.values()) {
    for (let own = facet % stride; facets[own]?.twin >= 0; own += stride) closed[own] = closed[facets[own].twin] = 1;
  }
  return new Map([...narrowest].map(([crack, { gap }]) => [crack, Math.max(0, gap.width)]));
}

/** The same for a facet and its twin. */
function gapAt(body: SolidBody, either: number, positions: Float64Array, grid: Grid): Gap {
  const { facets, dimension } = body.mesh;
  const facet = Math.min(either, facets[either].twin);
  const { vertices, twin } = facets[facet];
  const at = (vertex: number): number[] => pointAt(positions, vertex, dimension);
  const [own, other] = [vertices, facets[twin].vertices].map((corners) => facetNormal(corners.map(at)));
  const normal = unit(own.map((n, k) => n - other[k]));
  const size = grid.sizeAt(at(vertices[0]));
  const offset = normal.map(() => 0);
  let least = Number.POSITIVE_INFINITY;
  for (const vertex of vertices) {
    const opposite = body.facetNodes(twin)[oppositeIndex(body.discretisation.nodal, vertex, twin)];
    if (opposite === vertex) continue;
    const across = at(opposite).map((x, k) => x - positions[vertex * dimension + k]);
    least = Math.min(least, dot(across, normal));
    for (let k = 0; k < dimension; k++) offset[k] += across[k] / vertices.length;
  }
  const opening = dot(offset, normal);
  const sliding = Math.hypot(...offset.map((x, k) => x - opening * normal[k]));
  const share = opening > -size && sliding < size ? opening / size : Number.POSITIVE_INFINITY;
  return { kind: share >= NARROWEST_WET_GAP ? "wide" : "narrow", width: opening, share, least: least / size };
}
