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
