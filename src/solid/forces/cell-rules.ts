import type { Element } from "../../mesh/elements/element.js";
import { type Rule, tensorGaussRule } from "../../quadrature/gauss.js";
import { simplexRule } from "../../quadrature/simplex.js";

const stressRules = new Map<Element, Rule>();
const massRules = new Map<Element, Rule>();

/** Exact for the product of two gradients on a straight-sided cell. */
export function stressRule(element: Element): Rule {
  return remembered(stressRules, element, 2 * (element.order - 1));
}

/** Exact for the product of two shape functions on a straight-sided cell. */
export function massRule(element: Element): Rule {
  return remembered(massRules, element, 2 * element.order);
}

function remembered(rules: Map<Element, Rule>, element: Element, simplexDegree: number): Rule {
  const { family, dimension, order } = element;
  const rule =
    rules.get(element) ??
    (family === "simplex" ? simplexRule(dimension, simplexDegree) : tensorGaussRule(dimension, order + 1));
  rules.set(element, rule);
  return rule;
}

/** The local coordinates of one point of a rule. */
export function pointOf({ points, weights }: Rule, q: number): Float64Array {
  const dimension = points.length / weights.length;
  return points.subarray(q * dimension, (q + 1) * dimension);
}
