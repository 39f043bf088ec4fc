import type { Grid } from "../../mesh/grid.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { closedFacets } from "./crack-gaps.js";

/** A straight piece of a solid's surface, between two of its nodes. */
export interface SkinSegment {
  readonly from: number;
  readonly to: number;
  /** The facet that it is a part of, or −1 for a lid across a crack, where its closed part begins. */
  readonly facet: number;
  /** The facet's local coordinate at its two ends. */
  readonly span: readonly [number, number];
}

/** A solid's surface as the fluid sees it: closed polygons through its nodes that skip the closed parts of cracks. */
export interface Skin {
  readonly body: SolidBody;
  /** Of all the solid's nodes. */
  readonly positions: Float64Array;
  readonly closed: Uint8Array;
  readonly segments: readonly SkinSegment[];
}

export function skinOf(body: SolidBody, displacement: Float64Array, grid: Grid): Skin {
  const positions = displaced(body, displacement);
  const closed = closedFacets(body, positions, grid);
  const { facets } = body.mesh;
  const segments: SkinSegment[] = [];
  const lids = new Map<number, SkinSegment>();
  facets.forEach(({ vertices: [from], twin }, facet) => {
    if (!closed[facet]) {
      const [first, last, ...inner] = Array.from(body.facetNodes(facet));
      const nodes = [first, ...inner, last];
      const count = nodes.length - 1;
      for (let k = 0; k < count; k++)
        segments.push({ from: nodes[k], to: nodes[k + 1], facet, span: [k / count, (k + 1) / count] });
      return;
    }
    // Filling the gap replaces its two faces by its two ends. Between neighbouring closed facets those cancel.
    const to = facets[twin].vertices[1];
    if (from !== to && !lids.delete(to * body.nodeCount + from)) {
      lids.set(from * body.nodeCount + to, { from, to, facet: -1, span: [0, 1] });
    }
  });
  return { body, positions, closed, segments: [...segments, ...lids.values()] };
}

export function displaced(body: SolidBody, displacement: Float64Array): Float64Array {
  return body.nodes.map((x, i) => x + displacement[i]);
}
