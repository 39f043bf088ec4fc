import { describe, expect, it } from "vitest";
import { compress, degreeToCompress } from "../../src/quadrature/compress.js";
import { directDivergence } from "../../src/quadrature/direct-divergence.js";
import { gaussRule, tensorGaussRule } from "../../src/quadrature/gauss.js";
import { momentFitting } from "../../src/quadrature/moment-fitting.js";
import { tessellation } from "../../src/quadrature/tessellation.js";
import { seeded } from "../random.js";
import { rectangle, starPolygon } from "../shapes.js";

const facetsOf = (...loops) =>
  loops.flatMap((loop) => loop.map((a, i) => ({ points: [a, loop[(i + 1) % loop.length]] })));
const integrate = ({ points, weights }, p, q) =>
  weights.reduce((sum, w, i) => sum + w * points[2 * i] ** p * points[2 * i + 1] ** q, 0);
const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** ∫ x^p y^q over polygons, in the closed form that Green's theorem gives. */
function moment(facets, p, q) {
  let total = 0;
  for (const { points } of facets) {
    const [[x0, y0], [x1, y1]] = points;
    for (let k = 0; k <= p; k++) {
      for (let l = 0; l <= q; l++) {
        const powers = x1 ** k * x0 ** (p - k) * y1 ** l * y0 ** (q - l);
        total += (x0 * y1 - x1 * y0) * choose(k + l, l) * choose(p + q - k - l, q - l) * powers;
      }
    }
  }
  return total / ((p + q + 2) * (p + q + 1) * choose(p + q, p));
}

const shapes = [
  ...Array.from({ length: 20 }, (_, seed) => facetsOf(starPolygon(seeded(seed), 4 + seed, 0.45))),
  facetsOf(rectangle(0, 0, 1, 1), starPolygon(seeded(1), 7, 0.4).reverse()),
];

describe("rules on polygons", () => {
  it("Gauss rules are exact to degree 2n − 1", () => {
    for (let count = 1; count <= 16; count++) {
      const { points, weights } = gaussRule(count);
      expect(weights.reduce((sum, w, i) => sum + w * points[i] ** (2 * count - 1), 0)).toBeCloseTo(1 / (2 * count), 14);
    }
  });

  it.each([directDivergence, momentFitting, tessellation])(
    "%o is exact on concave polygons and round holes",
    (build) => {
      for (const facets of shapes) {
        for (let degree = 0; degree <= 10; degree++) {
          const rule = build(facets, degree);
          for (let p = 0; p <= degree; p++)
            expect(integrate(rule, p, degree - p)).toBeCloseTo(moment(facets, p, degree - p), 14);
        }
      }
    },
  );

  it("direct divergence drops the edge on its reference line and those along x", () => {
    expect(directDivergence(facetsOf(rectangle(0, 0, 1, 1)), 0).weights).toHaveLength(1);
  });

  it.each([3, 4, 5])("a rule compressed to %d points per direction is exact to one degree less in each", (count) => {
    const { points } = tensorGaussRule(2, count);
    for (const facets of shapes) {
      const weights = compress(
        directDivergence(facets, degreeToCompress(2, count)),
        { min: [0, 0], max: [1, 1] },
        count,
      );
      for (let p = 0; p < count; p++) {
        for (let q = 0; q < count; q++)
          expect(integrate({ points, weights }, p, q)).toBeCloseTo(moment(facets, p, q), 14);
      }
    }
  });
});
