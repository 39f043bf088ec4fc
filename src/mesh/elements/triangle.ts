import type { CellShape, Element } from "./element.js";
import { simplexElement } from "./families.js";

// biome-ignore format: a line per table
const TRIANGLE: CellShape = {
  name: "triangle",
  family: "simplex",
  corners: [[0, 0], [1, 0], [0, 1]],
  edges: [[0, 1], [1, 2], [2, 0]],
  sides: [[0, 1], [1, 2], [2, 0]],
};

export const linearTriangle: Element = simplexElement(TRIANGLE, 1);
export const quadraticTriangle: Element = simplexElement(TRIANGLE, 2);
