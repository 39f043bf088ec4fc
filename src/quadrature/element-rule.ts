import type { Element } from "../mesh/elements/element.js";
import { gaussRule, jacobiRule, type Rule, tensorGaussRule } from "./gauss.js";
import { simplexRule } from "./simplex.js";

const rules = new Map<Element, Rule[]>();
const pointLists = new WeakMap<Rule, Float64Array[]>();

/** Exact up to the degree in local coordinates: in each factor of a box or a wedge by itself. The result is shared. */
export function elementRule(element: Element, degree: number): Rule {
  let own = rules.get(element);
  if (!own) {
    own = [];
    rules.set(element, own);
  }
  own[degree] ??= createRule(element, degree);
  return own[degree];
}

/** The local coordinates of one point of a rule. */
export function pointOf(rule: Rule, q: number): Float64Array {
  let list = pointLists.get(rule);
  if (!list) {
    const dimension = rule.points.length / rule.weights.length;
    list = Array.from(rule.weights, (_, i) => rule.points.subarray(i * dimension, (i + 1) * dimension));
    pointLists.set(rule, list);
  }
  return list[q];
}

function createRule({ family, dimension }: Element, degree: number): Rule {
  const count = Math.floor(degree / 2) + 1;
  if (family === "box") return tensorGaussRule(dimension, count);
  if (family === "wedge") return stacked(triangleRule(degree), gaussRule(count), false);
  if (dimension === 2) return triangleRule(degree);
  if (degree <= 2) return simplexRule(3, degree);
  const slice = stacked(gaussRule(count), jacobiRule(count, 1), true);
  return stacked(slice, jacobiRule(count, 2), true);
}

/** For degrees 3 and 4, the symmetric rule of six points (Strang and Fix 1973), in closed form. */
export function triangleRule(degree: number): Rule {
  if (degree < 3 || degree > 4) return simplexRule(2, degree);
  const root = Math.sqrt(10);
  const orbits = [1, -1].map((sign) => ({
    a: (8 - root + sign * Math.sqrt(38 - 44 * Math.sqrt(2 / 5))) / 18,
    weight: (620 + sign * Math.sqrt(213125 - 53320 * root)) / 7440,
  }));
  return {
    points: Float64Array.from(orbits.flatMap(({ a }) => [a, a, 1 - 2 * a, a, a, 1 - 2 * a])),
    weights: Float64Array.from(orbits.flatMap(({ weight }) => [weight, weight, weight])),
  };
}

/** A copy of the base rule at each point of the line. In a cone that point is the distance from the apex, and scales it. */
function stacked(base: Rule, line: Rule, cone: boolean): Rule {
  const points: number[] = [];
  const weights: number[] = [];
  line.points.forEach((t, i) => {
    base.weights.forEach((weight, q) => {
      points.push(...pointOf(base, q).map((x) => (cone ? t * x : x)), cone ? 1 - t : t);
      weights.push(weight * line.weights[i]);
    });
  });
  return { points: Float64Array.from(points), weights: Float64Array.from(weights) };
}
