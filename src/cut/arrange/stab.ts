import { compareRationals, fraction, type Rational } from "../../geometry/rational.js";
import { compareAlong, turnAbout, Vertex } from "../exact/vertex.js";
import type { Panel } from "./sheet.js";

/** A line along an axis through the inside of a panel, which meets no edge of any panel. */
export interface Stab {
  /** Where it pierces that panel. */
  readonly point: Vertex;
  readonly axis: number;
  /** The panels that it pierces, from the bottom up. */
  readonly hits: readonly number[];
}

/**
 * Tries points that close in on a point of the panel's first edge, each along another direction. A line holds only a
 * few of them, and the panel holds all but the first few, so the search ends.
 */
export function stab(panel: number, panels: readonly Panel[], vertices: readonly Vertex[]): Stab {
  const { tile, edges } = panels[panel];
  const { axis, sense } = tile.plane;
  const [a, b] = [vertices[edges[0]], vertices[edges[1]]];
  const [c] = edges.map((id) => vertices[id]).filter((vertex) => sense * turnAbout(axis, a, b, vertex) > 0);
  for (let attempt = 1n; ; attempt++) {
    const scale = 1n << (attempt * attempt);
    const point = Vertex.mean([a, b, c], [7n * scale + 1n, 11n * scale + attempt * attempt, 3n]);
    const crossings = panels.map((other) => encloses(other, vertices, point, axis));
    if (!crossings[panel] || crossings.includes(undefined)) continue;
    const hits = crossings.flatMap((isHit, hit) =>
      isHit ? [{ hit, height: heightOf(panels[hit], point, axis) }] : [],
    );
    return { point, axis, hits: hits.sort((p, q) => compareRationals(p.height, q.height)).map(({ hit }) => hit) };
  }
}

/** Whether the panel covers the point, seen along the axis; undefined if the point may be on an edge. */
function encloses({ edges }: Panel, vertices: readonly Vertex[], point: Vertex, axis: number): boolean | undefined {
  const across = (axis + 1) % 3;
  let isInside = false;
  for (let k = 0; k < edges.length; k += 2) {
    const [from, to] = [vertices[edges[k]], vertices[edges[k + 1]]];
    const start = compareAlong(across, from, point);
    if (start === 0) return undefined;
    if (start === compareAlong(across, to, point)) continue;
    const side = turnAbout(axis, from, to, point);
    if (side === 0) return undefined;
    if (side === start) isInside = !isInside;
  }
  return isInside;
}

/** A positive multiple, the same for all panels, of how far the panel's plane lies above the point. */
function heightOf({ tile: { plane } }: Panel, point: Vertex, axis: number): Rational {
  return fraction(-plane.exactValue(point.exact()), plane.exact()[axis]);
}
