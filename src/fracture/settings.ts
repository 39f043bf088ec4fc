import type { DirectionRule } from "./direction.js";
import type { FatigueSettings } from "./fatigue/paris.js";
import type { InitiationSettings } from "./initiation/resistance.js";

export interface FractureSettings {
  /** J_c. With zero, every open tip advances, which traces the crack's path. */
  readonly toughness: number;
  /** J_c by the index of the solid's region, where a region has its own. */
  readonly regionToughness?: readonly (number | undefined)[];
  readonly direction: DirectionRule;
  /** The length of one advance. */
  readonly increment: number;
  /** Bounds a tip's mean speed; infinite where the case sets none. */
  readonly maxSpeed: number;
  readonly fatigue?: FatigueSettings;
  /** Omitted: no crack initiates. */
  readonly initiation?: InitiationSettings;
}
