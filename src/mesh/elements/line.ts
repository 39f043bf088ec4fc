import type { Element } from "./element.js";

export const linearLine: Element = {
  name: "linear line",
  family: "box",
  dimension: 1,
  order: 1,
  vertexCount: 2,
  nodes: [[0], [1]],
  edges: [[0, 1]],
  sides: [[0], [1]],
  parents: [[0], [1]],
  evaluate(xi, values, slopes) {
    values[0] = 1 - xi[0];
    values[1] = xi[0];
    slopes[0] = -1;
    slopes[1] = 1;
  },
};

export const quadraticLine: Element = {
  ...linearLine,
  name: "quadratic line",
  order: 2,
  nodes: [[0], [1], [0.5]],
  parents: [[0], [1], [0, 1]],
  evaluate(xi, values, slopes) {
    const x = xi[0];
    values[0] = (1 - x) * (1 - 2 * x);
    values[1] = x * (2 * x - 1);
    values[2] = 4 * x * (1 - x);
    slopes[0] = 4 * x - 3;
    slopes[1] = 4 * x - 1;
    slopes[2] = 4 - 8 * x;
  },
};
