import { pathLength } from "../geometry/segment.js";
import type { CrackTip } from "../mesh/solid-mesh.js";
import { DIRECTION_RULES } from "./direction.js";
import type { TipMeasure } from "./measures/measure-tip.js";
import type { FractureSettings } from "./settings.js";

/** Relative slack, so that a budget summed from rounded steps still covers the increment that it adds up to. */
const ROUNDING = 1e-9;

/** J_c of the material at the tip. */
export function toughnessAt({ region }: TipMeasure, { toughness, regionToughness }: FractureSettings): number {
  return regionToughness?.[region - 1] ?? toughness;
}

/** The growth criterion, thesis (2.45): the driving force has reached J_c. A closed tip does not grow. */
export function isCritical(
  measure: TipMeasure | undefined,
  settings: FractureSettings | undefined,
): measure is TipMeasure {
  if (!measure || !settings || measure.closed) return false;
  const { force } = DIRECTION_RULES[settings.direction](measure);
  return force > 0 && force >= toughnessAt(measure, settings);
}

/** The length of an advance that counts against `maxSpeed`. One that ends on a boundary counts as one increment. */
export function effectiveLength(before: CrackTip, { path, vertex }: CrackTip, { increment }: FractureSettings): number {
  const length = pathLength(path.slice(before.path.length - 1));
  return vertex < 0 || Math.abs(length - increment) < ROUNDING * increment ? increment : length;
}

/**
 * Bounds a tip's mean speed by a budget of length. In each time step in which the tip is critical the budget grows by
 * maxSpeed · Δt. Each advance draws on it, and it drops to zero when the tip is not critical.
 */
export class SpeedLimiter {
  private stepBudget: number;

  constructor(
    private readonly settings: FractureSettings | undefined,
    public budget: number,
    step: number,
  ) {
    this.stepBudget = (settings?.maxSpeed ?? 0) * step;
  }

  /** The time until the budget covers one more increment. */
  get timeUntilAdvance(): number {
    const { increment = 0, maxSpeed = 1 } = this.settings ?? {};
    return this.budget < increment * (1 - ROUNDING) ? (increment - this.budget) / maxSpeed : 0;
  }

  /** After an advance, which was charged one increment: charges its effective length instead. */
  correctBudget(before: CrackTip, after: CrackTip): void {
    const { settings } = this;
    if (settings && Number.isFinite(settings.maxSpeed))
      this.budget += settings.increment - effectiveLength(before, after, settings);
  }

  /** Whether the tip advances now, which draws one increment. While its measure `isOutdated`, the budget only grows. */
  permitsAdvance(measure: TipMeasure | undefined, isOutdated = false): boolean {
    if (!this.settings || !isCritical(measure, this.settings)) {
      this.budget = 0;
      return false;
    }
    const { increment, maxSpeed } = this.settings;
    if (maxSpeed === Number.POSITIVE_INFINITY) return true;
    this.budget += this.stepBudget;
    this.stepBudget = 0;
    if (isOutdated || this.budget < increment * (1 - ROUNDING)) return false;
    this.budget -= increment;
    return true;
  }
}
