import type { Grid } from "../../mesh/grid.js";
import { addTo } from "../../platform/lists.js";
import type { SolidBody } from "../../solid/solid-body.js";

/** A crack narrower than this share of a cell holds no fluid unknowns. */
const NARROWEST_WET_GAP = 0.1;

/**
 * Flags the crack facets that the fluid does not reach: where the faces are too close or overlap, and all that lies
 * behind such a place, seen from the crack's mouths.
 */
export function closedFacets(body: SolidBody, positions: Float64Array, grid: Grid): Uint8Array {
  const { facets } = body.mesh;
  const closed = Uint8Array.from(facets, ({ twin }) => (twin >= 0 ? 1 : 0));
  const crackFacetsAt = new Map<number, number[]>();
  const reached: number[] = [];
  facets.forEach(({ vertices, twin }, facet) => {
    for (const vertex of vertices) {
      if (twin < 0) reached.push(vertex);
      else addTo(crackFacetsAt, vertex, facet);
    }
  });
  // The list grows while it is walked.
  for (const vertex of reached) {
    for (const facet of crackFacetsAt.get(vertex) ?? []) {
      if (!closed[facet] || isNarrow(body, facet, positions, grid)) continue;
      for (const face of [facet, facets[facet].twin]) {
        closed[face] = 0;
        reached.push(...facets[face].vertices);
      }
    }
  }
  return closed;
}

/** Whether the facet and its twin still lie opposite each other, with little or no room between them. */
function isNarrow(body: SolidBody, facet: number, positions: Float64Array, grid: Grid): boolean {
  const at = (vertex: number): number[] => [positions[2 * vertex], positions[2 * vertex + 1]];
  const { vertices, twin } = body.mesh.facets[facet];
  const [a, b] = vertices.map(at);
  const [facingB, facingA] = body.mesh.facets[twin].vertices.map(at);
  const along = [0, 1].map((k) => b[k] - a[k] + facingB[k] - facingA[k]);
  const length = Math.hypot(...along);
  const size = grid.sizeAt(a);
  const offset = [0, 1].map((k) => (facingA[k] - a[k] + facingB[k] - b[k]) / 2);
  const opening = (offset[0] * along[1] - offset[1] * along[0]) / length;
  const sliding = (offset[0] * along[0] + offset[1] * along[1]) / length;
  return opening < NARROWEST_WET_GAP * size && opening > -size && Math.abs(sliding) < size;
}
