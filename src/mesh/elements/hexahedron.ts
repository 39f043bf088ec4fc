import type { CellShape, Element } from "./element.js";
import { productElement } from "./families.js";
import { linearQuadrilateral, quadraticQuadrilateral } from "./quadrilateral.js";

// biome-ignore format: a line per table
const HEXAHEDRON: CellShape = {
  name: "hexahedron",
  family: "box",
  corners: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]],
  edges: [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]],
  sides: [[3, 0, 4, 7], [1, 2, 6, 5], [0, 1, 5, 4], [2, 3, 7, 6], [0, 3, 2, 1], [4, 5, 6, 7]],
};

export const linearHexahedron: Element = productElement(HEXAHEDRON, linearQuadrilateral);
export const quadraticHexahedron: Element = productElement(HEXAHEDRON, quadraticQuadrilateral);
