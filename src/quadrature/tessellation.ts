import { trapezoids } from "../cut/plane/trapezoids.js";
import type { Facet } from "../cut/volume-cell.js";
import { gaussRule, type Rule } from "./gauss.js";

/** A rule on a polygon with positive weights and all points inside, for integrands that are not polynomials. */
export function tessellation(facets: readonly Facet[], degree: number): Rule {
  const line = gaussRule(Math.ceil((degree + 2) / 2));
  const points: number[] = [];
  const weights: number[] = [];
  for (const [lowerLeft, lowerRight, upperRight, upperLeft] of trapezoids(facets)) {
    const width = lowerRight[0] - lowerLeft[0];
    line.points.forEach((s, i) => {
      const floor = lowerLeft[1] + s * (lowerRight[1] - lowerLeft[1]);
      const height = Math.max(0, upperLeft[1] + s * (upperRight[1] - upperLeft[1]) - floor);
      line.points.forEach((t, j) => {
        points.push(lowerLeft[0] + s * width, floor + t * height);
        weights.push(line.weights[i] * width * line.weights[j] * height);
      });
    });
  }
  return { points: new Float64Array(points), weights: new Float64Array(weights) };
}
