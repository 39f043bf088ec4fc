import type { Box } from "../geometry/space.js";
import type { Facet } from "./volume-cell.js";

/** The facets of a cell that nothing cuts, by face. */
export function wholeCellFacets({ min, max }: Box): Facet[] {
  const upperLeft = [min[0], max[1]];
  const lowerRight = [max[0], min[1]];
  return [
    { points: [upperLeft, min], normal: [-1, 0], face: 0, source: -1 },
    { points: [lowerRight, max], normal: [1, 0], face: 1, source: -1 },
    { points: [min, lowerRight], normal: [0, -1], face: 2, source: -1 },
    { points: [max, upperLeft], normal: [0, 1], face: 3, source: -1 },
  ];
}
