import type { DirectionRule } from "./direction.js";
import type { FatigueSettings } from "./fatigue/paris.js";
import type { InitiationSettings } from "./initiation/resistance.js";
import type { SolidToughness } from "./toughness.js";

export interface FractureSettings extends SolidToughness {
  readonly direction: DirectionRule;
  /** The length of one advance. */
  readonly increment: number;
  /** Bounds a tip's speed; infinite where the case sets none. */
  readonly maxSpeed: number;
  readonly fatigue?: FatigueSettings;
  /** Omitted: no crack initiates. */
  readonly initiation?: InitiationSettings;
}
