import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { crossSign } from "../exact/plane.js";
import { compareAlong, type Vertex } from "../exact/vertex.js";
import { sortSmall } from "../sort.js";
import type { Panel } from "./sheet.js";
import { stab } from "./stab.js";

/** The numbers of an entry in the table of edges, and their count. */
const [NEXT_FROM, NEXT_TO, HIGH, SIDE, ENTRY] = [0, 1, 2, 3, 4];
let scratch = new Int32Array(1024);

/** The side of a panel that its plane faces (1) or turns its back on (−1), as a number. */
export function sideNumber(panel: number, side: number): number {
  return side > 0 ? 2 * panel : 2 * panel + 1;
}

/** Whether shared edges lead from the first panel to all others. Islands are allowed only where they do. */
export function hangTogether(panels: readonly Panel[], vertices: readonly Vertex[]): boolean {
  return joinAtEdges(panels, vertices).bodies.label().count === 1;
}

function joinAtEdges(panels: readonly Panel[], vertices: readonly Vertex[]): Record<"sides" | "bodies", DisjointSets> {
  const sides = new DisjointSets(2 * panels.length);
  const bodies = new DisjointSets(panels.length);
  forEachEdge(panels, vertices.length, (low, high, fan) => {
    if (fan.length > 2) sortRound(fan, panels, vertices[low], vertices[high]);
    // The wedge from one panel anticlockwise to the next touches the first's leading side and the other's trailing one.
    for (let k = 0; k < fan.length; k++) {
      const next = fan[k + 1 < fan.length ? k + 1 : 0];
      sides.join(fan[k], next ^ 1);
      bodies.join(fan[k] >> 1, next >> 1);
    }
  });
  return { sides, bodies };
}

/** Joins the sides of panels that bound the same connected region of space. */
export function regionsOf(panels: readonly Panel[], vertices: readonly Vertex[]): DisjointSets {
  const { sides, bodies } = joinAtEdges(panels, vertices);
  // A body that shares no edge with the cell's faces is placed by a line through it: between two panels that the line
  // pierces in turn lies one region. Before the first and after the last lies the space round them all.
  let surroundings = -1;
  for (let panel = 1; panel < panels.length; panel++) {
    if (bodies.find(panel) === 0) continue;
    const { axis, hits } = stab(panel, panels, vertices);
    const upperSides = hits.map((hit) => sideNumber(hit, panels[hit].tile.plane.facing(axis)));
    if (surroundings < 0) surroundings = upperSides[0] ^ 1;
    upperSides.forEach((upper, k) => {
      sides.join(upper ^ 1, k > 0 ? upperSides[k - 1] : surroundings);
      bodies.join(0, hits[k]);
    });
    sides.join(upperSides[hits.length - 1], surroundings);
  }
  return sides;
}

/**
 * Visits each edge with the panels round it. Each is given by its leading side: the one that faces anticlockwise about
 * the edge from `low` to `high`, which is the front if the panel's boundary runs that way.
 */
function forEachEdge(
  panels: readonly Panel[],
  vertexCount: number,
  visit: (low: number, high: number, fan: number[]) => void,
): void {
  let count = 0;
  for (const { edges } of panels) count += edges.length / 2;
  if (scratch.length < 2 * vertexCount + ENTRY * count) scratch = new Int32Array(2 * (2 * vertexCount + ENTRY * count));
  // Two lists start at each vertex: of the entries whose edge leaves it, and of those that reach it from `low`.
  const table = scratch.fill(-1, 0, 2 * vertexCount);
  let end = 2 * vertexCount;
  for (let panel = 0; panel < panels.length; panel++) {
    const { edges } = panels[panel];
    for (let k = 0; k < edges.length; k += 2, end += ENTRY) {
      const low = Math.min(edges[k], edges[k + 1]);
      table[end + NEXT_FROM] = table[2 * low];
      table[end + HIGH] = edges[k] + edges[k + 1] - low;
      table[end + SIDE] = sideNumber(panel, edges[k + 1] - edges[k]);
      table[2 * low] = end;
    }
  }
  const fan: number[] = [];
  for (let low = 0; low < vertexCount; low++) {
    for (let at = table[2 * low]; at >= 0; at = table[at + NEXT_FROM]) {
      table[at + NEXT_TO] = table[2 * table[at + HIGH] + 1];
      table[2 * table[at + HIGH] + 1] = at;
    }
    for (let at = table[2 * low]; at >= 0; at = table[at + NEXT_FROM]) {
      const high = table[at + HIGH];
      let size = 0;
      for (let member = table[2 * high + 1]; member >= 0; member = table[member + NEXT_TO])
        fan[size++] = table[member + SIDE];
      if (size === 0) continue;
      while (fan.length > size) fan.pop();
      table[2 * high + 1] = -1;
      visit(low, high, fan);
    }
  }
}

/** Sorts leading sides anticlockwise about an edge, by their normals. No two of those point the same way. */
function sortRound(fan: number[], panels: readonly Panel[], low: Vertex, high: Vertex): void {
  // The cross product of two normals lies along the edge, which rises along this axis.
  let axis = 0;
  while (compareAlong(axis, low, high) === 0) axis++;
  const turn = (a: number, b: number): number =>
    ((a ^ b) & 1 ? -1 : 1) * crossSign(axis, panels[a >> 1].tile.plane, panels[b >> 1].tile.plane);
  const first = fan[0];
  sortSmall(fan, (a, b) => (a === first ? -1 : b === first ? 1 : turn(first, b) - turn(first, a) || turn(b, a)));
}
