/** ∫ f ≈ Σ weights[i] f(points[i]), with the coordinates of each point side by side. */
export interface Rule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

const lineRules: Rule[] = [];

/** The Gauss–Legendre rule on [0, 1], exact to degree 2 count − 1. The result is shared: do not change it. */
export function gaussRule(count: number): Rule {
  lineRules[count] ??= legendreRoots(count);
  return lineRules[count];
}

const jacobiRules: Rule[][] = [];

/** The Gauss–Jacobi rule for ∫ f(t) t^power dt on [0, 1], exact to degree 2 count − 1 of f. The result is shared. */
export function jacobiRule(count: number, power: number): Rule {
  if (power === 0) return gaussRule(count);
  jacobiRules[power] ??= [];
  jacobiRules[power][count] ??= jacobiRoots(count, power);
  return jacobiRules[power][count];
}

/** The product of Gauss rules on the unit box, with x running fastest. */
export function tensorGaussRule(dimension: number, count: number): Rule {
  const line = gaussRule(count);
  const weights = new Float64Array(count ** dimension).fill(1);
  const points = new Float64Array(weights.length * dimension);
  for (let q = 0; q < weights.length; q++) {
    for (let axis = 0; axis < dimension; axis++) {
      const i = Math.floor(q / count ** axis) % count;
      points[q * dimension + axis] = line.points[i];
      weights[q] *= line.weights[i];
    }
  }
  return { points, weights };
}

function legendreRoots(count: number): Rule {
  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    // Newton's method doubles the two correct digits of that estimate at each pass.
    for (let pass = 0; pass < 6; pass++) {
      let previous = 1;
      let value = x;
      for (let n = 2; n <= count; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (count * (previous - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    points[i] = (1 + x) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return { points, weights };
}

/** Each root by bisection on the number of roots above a point; each weight is 1 / Σ pₙ² at its root. */
function jacobiRoots(count: number, power: number): Rule {
  const points = Float64Array.from({ length: count }, (_, i) => {
    let [low, high] = [0, 1];
    for (let middle = 0.5; low < middle && middle < high; middle = (low + high) / 2) {
      const values = jacobiPolynomials(count, power, middle);
      const rootsAbove = values.filter((value, n) => n > 0 && value < 0 !== values[n - 1] < 0).length;
      if (rootsAbove >= count - i) low = middle;
      else high = middle;
    }
    return low;
  });
  const weights = points.map((t) => 1 / jacobiPolynomials(count - 1, power, t).reduce((sum, p) => sum + p * p, 0));
  return { points, weights };
}

/** p₀(t) … p_degree(t), orthonormal under t^power on [0, 1], from bₙ₊₁ pₙ₊₁ = (t − aₙ) pₙ − bₙ pₙ₋₁. */
function jacobiPolynomials(degree: number, power: number, t: number): number[] {
  const a = (n: number): number => (1 + power ** 2 / ((2 * n + power) * (2 * n + power + 2))) / 2;
  const b = (n: number): number => (n * (n + power)) / ((2 * n + power) * Math.sqrt((2 * n + power) ** 2 - 1));
  const values = [Math.sqrt(power + 1)];
  for (let n = 0; n < degree; n++)
    values.push(((t - a(n)) * values[n] - (n > 0 ? b(n) * values[n - 1] : 0)) / b(n + 1));
  return values;
}
