import type { Facet } from "../cut/volume-cell.js";
import { between, distance } from "../geometry/segment.js";
import { gaussRule, type Rule } from "./gauss.js";

/** A Gauss rule on a polygon's edge, exact to the degree. */
export function facetRule({ points: [a, b] }: Facet, degree: number): Rule {
  const line = gaussRule(Math.ceil((degree + 1) / 2));
  const length = distance(a, b);
  return {
    points: Float64Array.from([...line.points].flatMap((ratio) => between(a, b, ratio))),
    weights: line.weights.map((weight) => weight * length),
  };
}
