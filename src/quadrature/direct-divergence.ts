import type { Facet } from "../cut/volume-cell.js";
import { gaussRule, type Rule } from "./gauss.js";

/**
 * A rule on any polygon, exact to a total degree, without dividing it (Sudhakar 2015, section 3.5.3):
 * ∫ f dA = ∮ G dy with G(x, y) = ∫ f dx from a reference line x = κ. Both integrals are Gauss sums. The points lie in
 * the polygon's bounding box, and some weights may be negative.
 */
export function directDivergence(facets: readonly Pick<Facet, "points">[], degree: number): Rule {
  const inner = gaussRule(Math.ceil((degree + 1) / 2));
  const main = gaussRule(Math.ceil((degree + 2) / 2));
  const reference = referenceLine(facets);
  const points: number[] = [];
  const weights: number[] = [];
  for (const facet of facets) {
    const [a, b] = facet.points;
    const rise = b[1] - a[1];
    if (rise === 0 || (a[0] === reference && b[0] === reference)) continue;
    for (let i = 0; i < main.weights.length; i++) {
      const reach = a[0] - reference + (b[0] - a[0]) * main.points[i];
      for (let j = 0; j < inner.weights.length; j++) {
        points.push(reference + reach * inner.points[j], a[1] + rise * main.points[i]);
        weights.push(main.weights[i] * rise * inner.weights[j] * reach);
      }
    }
  }
  return { points: new Float64Array(points), weights: new Float64Array(weights) };
}

/** Edges on the reference line drop out, so it goes through a vertical edge where there is one. */
function referenceLine(facets: readonly Pick<Facet, "points">[]): number {
  return (facets.find(({ points: [a, b] }) => a[0] === b[0]) ?? facets[0]).points[0][0];
}
