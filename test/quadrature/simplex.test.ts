import { expect, it } from "vitest";
import { simplexRule } from "../../src/quadrature/simplex.js";

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const powersUpTo = (dimension, degree) =>
  dimension === 0
    ? [[]]
    : [...Array(degree + 1).keys()].flatMap((p) => powersUpTo(dimension - 1, degree - p).map((rest) => [p, ...rest]));

it.each([1, 2, 3])("integrates every monomial up to its degree on the simplex in %iD", (dimension) => {
  for (let degree = 0; degree <= 7; degree++) {
    const { points, weights } = simplexRule(dimension, degree);
    expect(Math.min(...weights)).toBeGreaterThan(0);
    for (const powers of powersUpTo(dimension, degree)) {
      const value = sum(weights.map((w, q) => powers.reduce((f, p, axis) => f * points[q * dimension + axis] ** p, w)));
      // Dirichlet's integral.
      const exact = powers.reduce((product, p) => product * factorial(p), 1) / factorial(sum(powers) + dimension);
      expect(value / exact).toBeCloseTo(1, 12);
    }
  }
});
