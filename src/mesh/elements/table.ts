import type { Element } from "./element.js";
import { linearLine, quadraticLine } from "./line.js";
import { linearQuadrilateral, quadraticQuadrilateral } from "./quadrilateral.js";
import { linearTriangle, quadraticTriangle } from "./triangle.js";

export const ELEMENTS: readonly Element[] = [
  linearLine,
  quadraticLine,
  linearTriangle,
  quadraticTriangle,
  linearQuadrilateral,
  quadraticQuadrilateral,
];

/** Sizes scratch arrays that must fit any element. */
export const MOST_NODES: number = Math.max(...ELEMENTS.map(({ nodes }) => nodes.length));

export function elementOf(dimension: number, vertexCount: number, order: number): Element {
  for (const element of ELEMENTS) {
    if (element.dimension === dimension && element.vertexCount === vertexCount && element.order === order)
      return element;
  }
  throw new RangeError(`There is no element of order ${order} with ${vertexCount} vertices in ${dimension}D.`);
}
