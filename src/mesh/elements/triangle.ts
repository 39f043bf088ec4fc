import type { Element } from "./element.js";

export const linearTriangle: Element = {
  name: "linear triangle",
  family: "simplex",
  dimension: 2,
  order: 1,
  vertexCount: 3,
  nodes: [
    [0, 0],
    [1, 0],
    [0, 1],
  ],
  edges: [
    [0, 1],
    [1, 2],
    [2, 0],
  ],
  evaluate(xi, values, slopes) {
    values[0] = 1 - xi[0] - xi[1];
    values[1] = xi[0];
    values[2] = xi[1];
    slopes.set(BARYCENTRIC_SLOPES);
  },
};

const BARYCENTRIC_SLOPES = Float64Array.of(-1, -1, 1, 0, 0, 1);
const barycentric = new Float64Array(3);

/** In barycentric coordinates λ: λ_a (2 λ_a − 1) at a vertex, 4 λ_a λ_b on an edge. */
export const quadraticTriangle: Element = {
  ...linearTriangle,
  name: "quadratic triangle",
  order: 2,
  nodes: [...linearTriangle.nodes, [0.5, 0], [0.5, 0.5], [0, 0.5]],
  evaluate(xi, values, slopes) {
    linearTriangle.evaluate(xi, barycentric, slopes);
    for (let a = 0; a < 3; a++) {
      const b = (a + 1) % 3;
      values[a] = barycentric[a] * (2 * barycentric[a] - 1);
      values[3 + a] = 4 * barycentric[a] * barycentric[b];
      for (let axis = 0; axis < 2; axis++) {
        const slopeA = BARYCENTRIC_SLOPES[2 * a + axis];
        const slopeB = BARYCENTRIC_SLOPES[2 * b + axis];
        slopes[2 * a + axis] = (4 * barycentric[a] - 1) * slopeA;
        slopes[2 * (3 + a) + axis] = 4 * (slopeA * barycentric[b] + barycentric[a] * slopeB);
      }
    }
  },
};
