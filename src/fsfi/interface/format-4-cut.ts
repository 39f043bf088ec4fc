// Checkpoints up to format 4 do not list the closed facets of their cut. Their flow fits only the cut that this rule gives.
import { pointAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { dot, unit } from "../../geometry/vector.js";
import type { Grid } from "../../mesh/background/grid.js";
import { oppositeIndex } from "../../mesh/elements/surface-tiles.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import { addTo } from "../../platform/lists.js";
import { displaced } from "../../solid/displacements.js";
import type { SolidBody } from "../../solid/solid-body.js";

/** The widths at which those releases changed their treatment of a crack, as shares of a cell. */
const [WET, TOUCHING, POCKET, PASSAGE] = [0.1, 1e-3, 0.5, 0.75];

type Kind = "wide" | "narrow" | "shut";

/** Between a crack's facet and its twin. */
interface Gap {
  readonly kind: Kind;
  /** The mean, as a share of a cell: infinite where the faces no longer lie opposite each other. */
  readonly share: number;
  /** At its narrowest vertex, as a share of a cell. */
  readonly least: number;
}

/** The closed facets of the cut at a `displacement`, in a step that began at the `earlier` one. */
export function closedInFormat4(
  body: SolidBody,
  grid: Grid,
  displacement: Float64Array,
  earlier?: Float64Array,
): Uint8Array {
  const [positions, before] = [displacement, earlier ?? displacement].map((own) => displaced(body, own));
  const { facets } = body.mesh;
  const gaps = facets.map(({ twin }, facet) => {
    if (twin < 0) return undefined;
    const gap = gapAt(body, facet, positions, grid);
    const { least } = gapAt(body, facet, before, grid);
    return least <= TOUCHING && gap.share < PASSAGE ? { ...gap, kind: "shut" as const } : gap;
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
  const pockets = [...filled].filter((facet) => !vented.has(facet) && (gaps[facet] as Gap).share >= POCKET);
  const open = reach([...mouths, ...pockets.flatMap((facet) => facets[facet].vertices)], ["wide"]);
  const closed = Uint8Array.from(facets, ({ twin }, facet) => Number(twin >= 0 && !open.has(facet)));
  if (earlier) closeThroats(body.mesh, gaps, closed);
  return closed;
}

/** Closes the narrowest place of each crack that runs right through: in an extruded solid, a whole column of facets. */
function closeThroats(mesh: SolidMesh, gaps: readonly (Gap | undefined)[], closed: Uint8Array): void {
  const { facets, tips, extrusion } = mesh;
  const narrowest = new Map<number, { facet: number; gap: Gap }>();
  gaps.forEach((gap, facet) => {
    const { crack } = facets[facet];
    if (!gap || tips.some((tip) => tip.crack === crack && tip.vertex >= 0)) return;
    if (gap.share < (narrowest.get(crack)?.gap.share ?? PASSAGE)) narrowest.set(crack, { facet, gap });
  });
  const stride = (extrusion?.section ?? mesh).facets.length;
  for (const { facet } of narrowest.values()) {
    for (let own = facet % stride; facets[own]?.twin >= 0; own += stride) closed[own] = closed[facets[own].twin] = 1;
  }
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
  return { kind: share >= WET ? "wide" : "narrow", share, least: least / size };
}
