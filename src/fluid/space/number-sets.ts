import { DisjointSets } from "../../geometry/disjoint-sets.js";
import type { Grid } from "../../mesh/grid.js";
import { GridElement } from "../../mesh/grid-element.js";
import type { WetPieces } from "./wet-pieces.js";

/** The set at each node of each piece, and where each set is. Pieces that touch share those on the face between them. */
export function numberSets(
  grid: Grid,
  order: number,
  { links, count, cell }: WetPieces,
): { sets: Int32Array; positions: Float64Array } {
  const { dimension } = grid;
  const element = new GridElement(grid, order);
  const nodes = Array.from({ length: element.nodeCount }, (_, node) => node);
  const places = grid.lines.map((_, axis) => nodes.map((node) => element.placeOf(node, axis)));
  const lowerFaces = places.map((place) => nodes.filter((node) => place[node] === 0));
  const slots = new DisjointSets(count * nodes.length);
  for (let k = 0; k < links.length; k += 3) {
    const upper = links[k] * nodes.length + order * element.stride(links[k + 2]);
    for (const node of lowerFaces[links[k + 2]]) slots.join(upper + node, links[k + 1] * nodes.length + node);
  }
  const { labels: sets, count: setCount } = slots.label();

  const positions = new Float64Array(setCount * dimension);
  for (let piece = 0; piece < count; piece++) {
    for (let axis = 0; axis < dimension; axis++) {
      const index = grid.indexAlong(cell[piece], axis);
      const line = grid.lines[axis];
      for (let node = 0; node < nodes.length; node++) {
        const ratio = places[axis][node] / order;
        positions[sets[piece * nodes.length + node] * dimension + axis] =
          (1 - ratio) * line[index] + ratio * line[index + 1];
      }
    }
  }
  return { sets, positions };
}
