import type { CellShape, Element } from "./element.js";
import { productElement } from "./families.js";
import { linearTriangle, quadraticTriangle } from "./triangle.js";

// biome-ignore format: a line per table
const WEDGE: CellShape = {
  name: "wedge",
  family: "wedge",
  corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1]],
  edges: [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3], [0, 3], [1, 4], [2, 5]],
  sides: [[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5], [0, 2, 1], [3, 4, 5]],
};

export const linearWedge: Element = productElement(WEDGE, linearTriangle);
export const quadraticWedge: Element = productElement(WEDGE, quadraticTriangle);
