import type { CellShape, Element } from "./element.js";
import { simplexElement } from "./families.js";

// biome-ignore format: a line per table
const TETRAHEDRON: CellShape = {
  name: "tetrahedron",
  family: "simplex",
  corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
  edges: [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]],
  sides: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]],
};

export const linearTetrahedron: Element = simplexElement(TETRAHEDRON, 1);
export const quadraticTetrahedron: Element = simplexElement(TETRAHEDRON, 2);
