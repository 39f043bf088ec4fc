import type { Point } from "./space.js";

/**
 * An oriented surface of simplices, with `dimension` vertices to a facet. In 2D a facet is a segment with the body on
 * its left.
 */
export interface Surface {
  readonly dimension: number;
  readonly vertices: Float64Array;
  readonly facets: Int32Array;
}

/** With more triangles than this, objects for each would take tens of megabytes. */
const FINE = 20_000;

/** Whether work on a surface takes the forms that save memory and time for each triangle. They change only rounding. */
export function isFine({ dimension, facets }: Surface): boolean {
  return dimension === 3 && facets.length > 3 * FINE;
}

/** The surface of closed polygons: anticlockwise round a body, clockwise round a hole. */
export function surfaceOfLoops(loops: readonly (readonly Point[])[]): Surface {
  const facets: number[] = [];
  let first = 0;
  for (const { length } of loops) {
    for (let i = 0; i < length; i++) facets.push(first + i, first + ((i + 1) % length));
    first += length;
  }
  return { dimension: 2, vertices: Float64Array.from(loops.flat(2)), facets: Int32Array.from(facets) };
}

/** One surface that holds the vertices and facets of several, in turn. */
export function joinSurfaces(dimension: number, parts: readonly Surface[]): Surface {
  const vertices = new Float64Array(parts.reduce((sum, part) => sum + part.vertices.length, 0));
  const facets = new Int32Array(parts.reduce((sum, part) => sum + part.facets.length, 0));
  let vertexEnd = 0;
  let facetEnd = 0;
  for (const part of parts) {
    vertices.set(part.vertices, vertexEnd);
    for (const vertex of part.facets) facets[facetEnd++] = vertex + vertexEnd / dimension;
    vertexEnd += part.vertices.length;
  }
  return { dimension, vertices, facets };
}
