import type { Point } from "../../geometry/space.js";
import type { Element } from "./element.js";
import { linearLine, quadraticLine } from "./line.js";

const CORNERS: Point[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const MIDDLES: Point[] = [
  [0.5, 0],
  [1, 0.5],
  [0.5, 1],
  [0, 0.5],
  [0.5, 0.5],
];

export const linearQuadrilateral: Element = productOf("linear quadrilateral", linearLine, CORNERS);
export const quadraticQuadrilateral: Element = productOf("quadratic quadrilateral", quadraticLine, [
  ...CORNERS,
  ...MIDDLES,
]);

/** N(ξ, η) = N_i(ξ) N_j(η) */
function productOf(name: string, line: Element, nodes: readonly Point[]): Element {
  const factors = nodes.map((node) => node.map((x) => line.nodes.findIndex(([at]) => at === x)));
  const [valuesX, slopesX, valuesY, slopesY] = Array.from({ length: 4 }, () => new Float64Array(line.nodes.length));
  const eta = new Float64Array(1);
  return {
    name,
    family: "box",
    dimension: 2,
    order: line.order,
    vertexCount: 4,
    nodes,
    edges: [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 0],
    ],
    evaluate(xi, values, slopes) {
      eta[0] = xi[1];
      line.evaluate(xi, valuesX, slopesX);
      line.evaluate(eta, valuesY, slopesY);
      for (let a = 0; a < nodes.length; a++) {
        const i = factors[a][0];
        const j = factors[a][1];
        values[a] = valuesX[i] * valuesY[j];
        slopes[2 * a] = slopesX[i] * valuesY[j];
        slopes[2 * a + 1] = valuesX[i] * slopesY[j];
      }
    },
  };
}
