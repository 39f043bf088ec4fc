import type { CellShape, Element } from "./element.js";
import { productElement } from "./families.js";
import { linearLine, quadraticLine } from "./line.js";

// biome-ignore format: a line per table
const QUADRILATERAL: CellShape = {
  name: "quadrilateral",
  family: "box",
  corners: [[0, 0], [1, 0], [1, 1], [0, 1]],
  edges: [[0, 1], [1, 2], [2, 3], [3, 0]],
  sides: [[0, 1], [1, 2], [2, 3], [3, 0]],
};

export const linearQuadrilateral: Element = productElement(QUADRILATERAL, linearLine);
export const quadraticQuadrilateral: Element = productElement(QUADRILATERAL, quadraticLine);
