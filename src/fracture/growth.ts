import { DIRECTION_RULES } from "./direction.js";
import type { TipMeasure } from "./measures/measure-tip.js";
import type { FractureSettings } from "./settings.js";
import { toughnessAt } from "./toughness.js";

/** How a tip moved in the step that led to a state. */
export interface TipMotion {
  /** At the step's end. */
  readonly speed: number;
  /** Over the step; 0 where fatigue or initiation moved the tip. */
  readonly meanSpeed: number;
  /** The driving force G at the step's end. */
  readonly force: number;
}

export const AT_REST: TipMotion = { speed: 0, meanSpeed: 0, force: 0 };

/** The growth criterion, thesis (2.45): the driving force has reached J_c at a speed. A closed tip does not grow. */
export function isCritical(
  measure: TipMeasure | undefined,
  settings: FractureSettings | undefined,
  speed = 0,
): measure is TipMeasure {
  if (!measure || !settings || measure.closed) return false;
  const { force } = DIRECTION_RULES[settings.direction](measure);
  return force > 0 && force >= toughnessAt(measure, settings, speed);
}

/**
 * The speed at the end of a step in which a tip goes a distance, by BDF2. A tip that starts from rest has its mean speed,
 * and none has less than half of that, so the speed is zero only if the distance is.
 */
export function speedAfter({ meanSpeed: last }: TipMotion, lastStep: number, step: number, distance: number): number {
  const mean = distance / step;
  return last > 0 ? Math.max(mean / 2, mean + ((mean - last) * step) / (step + lastStep)) : mean;
}
