// Finds how far each tip goes in a step. With its driving force G and its toughness Γ, both functions of the distances d,
//
//   G = Γ for min < d < max,   G ≤ Γ at d = min,   G ≥ Γ at d = max.
//
// Each value of G costs a solution of the step, and Γ costs nothing. So G is modelled by its secant in the tip's own
// distance. A move that overshoots is cut back by regula falsi on Σ (G − Γ) δd, the slope of the total energy along it.
import { between, minus } from "../../geometry/vector.js";
import { SolveError } from "../../platform/errors.js";

export interface MovingTip {
  readonly min: number;
  readonly max: number;
  /** The length of its increment. */
  readonly scale: number;
  /** No trial lies further than this beyond one that has been solved. */
  readonly reach: number;
  toughness(distance: number): number;
}

export interface TipTrial<Solution> {
  readonly distances: readonly number[];
  readonly forces: readonly number[];
  readonly solution: Solution;
}

/** The error left in a distance, as a share of it, and so in the speed. The second term ends the search near zero. */
const TOLERANCE = { distance: 1e-3, increment: 1e-7 };
/** J is about this accurate. Tips whose (G − Γ) / Γ agree within it move alike, so that the mesh breaks no symmetry. */
const ALIKE = 0.003;
/** A move is accepted if it leaves the energy's slope, with the other sign, below this share of its first value. */
const OVERSHOOT = 0.5;
const MAX_TRIALS = 60;
const BISECTIONS = 60;

export function balanceTips<Solution>(
  tips: readonly MovingTip[],
  guess: readonly number[],
  solve: (distances: readonly number[]) => TipTrial<Solution>,
): TipTrial<Solution> {
  let count = 0;
  const attempt = (distances: readonly number[]): TipTrial<Solution> => {
    if (++count > MAX_TRIALS) throw new SolveError("no speed of the cracks makes J equal to the toughness.");
    return solve(distances);
  };
  const areNear = (a: readonly number[], b: readonly number[]): boolean =>
    tips.every(
      ({ scale }, i) =>
        Math.abs(a[i] - b[i]) <= TOLERANCE.distance * Math.min(a[i], scale) + TOLERANCE.increment * scale,
    );
  let slopes = tips.map(() => 0);
  for (let trial = attempt(guess); ; ) {
    const { distances } = trial;
    const target = excessesOf(tips, trial).map((excess, i) =>
      balancedDistance(tips[i], distances[i], tips[i].toughness(distances[i]) + excess, slopes[i]),
    );
    // A tip that would pass its bound must reach it exactly: beyond the end of an increment lies the next.
    if (areNear(distances, target) && tips.every(({ max }, i) => target[i] < max || distances[i] === max)) return trial;

    const reached = target.map((own, i) => Math.min(own, distances[i] + tips[i].reach));
    const move = minus(reached, distances);
    const slopeAt = (at: TipTrial<Solution>): number =>
      excessesOf(tips, at).reduce((sum, excess, i) => sum + excess * move[i], 0);
    const enough = OVERSHOOT * slopeAt(trial);
    let [near, far] = [trial, attempt(reached)];
    let latest = far;
    // The Illinois variant: an end that stays is given half its weight.
    let [atNear, atFar] = [slopeAt(near), slopeAt(far)];
    while (atFar < 0 && Math.abs(slopeAt(latest)) > enough && !areNear(near.distances, far.distances)) {
      const last = latest;
      latest = attempt(between(near.distances, far.distances, atNear / (atNear - atFar)));
      if (slopeAt(latest) > 0) [near, atNear, atFar] = [latest, slopeAt(latest), last === near ? atFar / 2 : atFar];
      else [far, atFar, atNear] = [latest, slopeAt(latest), last === far ? atNear / 2 : atNear];
    }
    // G or Γ may jump, as at a tougher layer. The tip then rests on the jump.
    if (tips.length === 1 && atFar < 0 && areNear(near.distances, far.distances)) return near;
    slopes = slopes.map((slope, i) => {
      const change = far.distances[i] - near.distances[i];
      return change === 0 ? slope : (far.forces[i] - near.forces[i]) / change;
    });
    trial = latest;
  }
}

/** The first distance from `from` at which the model G = force + slope (d − from) meets Γ, or else a bound. */
export function balancedDistance(tip: MovingTip, from: number, force: number, slope = 0): number {
  const excessAt = (distance: number): number => force + slope * (distance - from) - tip.toughness(distance);
  const sign = Math.sign(excessAt(from));
  if (sign === 0) return from;
  let [near, far] = [from, sign > 0 ? tip.max : tip.min];
  if (sign * excessAt(far) >= 0) return far;
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (near + far) / 2;
    if (sign * excessAt(middle) > 0) near = middle;
    else far = middle;
  }
  return near;
}

/** G − Γ of each tip. */
function excessesOf(tips: readonly MovingTip[], { distances, forces }: TipTrial<unknown>): number[] {
  const toughnesses = tips.map((tip, i) => tip.toughness(distances[i]));
  const shares = forces.map((force, i) => force / toughnesses[i] - 1);
  return shares.map((share, i) => {
    const alike = shares.filter((other) => Math.abs(other - share) <= ALIKE);
    if (alike.length < 2) return forces[i] - toughnesses[i];
    return (toughnesses[i] * alike.reduce((sum, other) => sum + other, 0)) / alike.length;
  });
}
