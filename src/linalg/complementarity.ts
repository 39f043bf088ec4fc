import { SolveError } from "../platform/errors.js";
import { addScaled } from "./vectors.js";

/** Each diagonal entry grows by this share, so that constraints may repeat each other. */
const REGULARISATION = 1e-8;

/**
 * Finds the forces λ ≥ 0 that leave the gaps g + W (λ − λ₀) at or above −tolerance, and zero where λ > 0, by the active
 * set method of Lawson and Hanson (1974). W is nearly symmetric and positive semi-definite. A column of it is asked for
 * once, and only if its force is needed.
 */
export function solveComplementarity(
  gaps: Float64Array,
  start: Float64Array,
  columnOf: (index: number) => Float64Array,
  tolerance: number,
): Float64Array {
  const forces = start.slice();
  const left = gaps.slice();
  const active = new ActiveSet(columnOf);
  for (const [i, force] of forces.entries()) if (force > 0) active.add(i);
  for (let change = 0; change < 10 * (gaps.length + 10); change++) {
    const step = active.solve(active.members.map((i) => -left[i]));
    let [share, blocking] = [1, -1];
    active.members.forEach((i, k) => {
      if (forces[i] + share * step[k] < 0) [share, blocking] = [-forces[i] / step[k], i];
    });
    active.members.forEach((i, k) => {
      forces[i] = i === blocking ? 0 : Math.max(0, forces[i] + share * step[k]);
      addScaled(left, share * step[k], active.column(i));
    });
    if (blocking >= 0) {
      active.remove(blocking);
      // A force that would pull as soon as it joins shows that rounding has the last word.
      if (share === 0) left[blocking] = Math.max(left[blocking], 0);
      continue;
    }
    let worst = -1;
    for (let i = 0; i < left.length; i++)
      if (forces[i] === 0 && left[i] < (worst < 0 ? -tolerance : left[worst])) worst = i;
    if (worst < 0) return forces;
    if (!active.members.includes(worst)) active.add(worst);
  }
  throw new SolveError("The contact forces could not be found. Try a smaller time.step.");
}

/** Solves W x = b for such a W, but for its regularisation. */
export function solveSymmetric(rightHandSide: readonly number[], columnOf: (index: number) => Float64Array): number[] {
  const all = new ActiveSet(columnOf);
  for (const index of rightHandSide.keys()) all.add(index);
  return all.solve(rightHandSide);
}

/** Some rows and columns of W, with the Cholesky factor of their symmetric part. */
class ActiveSet {
  readonly members: number[] = [];
  private readonly rows: number[][] = [];
  private readonly columns = new Map<number, Float64Array>();

  constructor(private readonly columnOf: (index: number) => Float64Array) {}

  column(index: number): Float64Array {
    const known = this.columns.get(index);
    if (known) return known;
    const column = this.columnOf(index).slice();
    column[index] *= 1 + REGULARISATION;
    this.columns.set(index, column);
    return column;
  }

  add(index: number): void {
    const own = this.column(index);
    const row = this.forward(this.members.map((i) => (own[i] + this.column(i)[index]) / 2));
    const pivot = row.reduce((rest, x) => rest - x * x, own[index]);
    this.rows.push([...row, Math.sqrt(Math.max(Math.abs(pivot), REGULARISATION * Math.abs(own[index])))]);
    this.members.push(index);
  }

  remove(index: number): void {
    const at = this.members.indexOf(index);
    const later = this.members.splice(at).slice(1);
    this.rows.length = at;
    for (const member of later) this.add(member);
  }

  solve(rightHandSide: readonly number[]): number[] {
    const { rows } = this;
    const x = this.forward(rightHandSide);
    for (let i = x.length - 1; i >= 0; i--) {
      x[i] /= rows[i][i];
      for (let j = 0; j < i; j++) x[j] -= rows[i][j] * x[i];
    }
    return x;
  }

  private forward(rightHandSide: readonly number[]): number[] {
    const x = [...rightHandSide];
    this.rows.forEach((row, i) => {
      for (let j = 0; j < i; j++) x[i] -= row[j] * x[j];
      x[i] /= row[i];
    });
    return x;
  }
}
