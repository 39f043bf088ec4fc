import type { Point } from "../geometry/space.js";
import type { FiniteCrack } from "./initiation/coupled-criterion.js";
import type { TipMeasure } from "./measures/measure-tip.js";

/** The decision to advance one tip, and the J and K that led to it. */
export interface Advance {
  readonly solid: number;
  readonly tip: number;
  readonly measure: TipMeasure;
  /** Omitted: one increment, in the direction that the measure gives. */
  readonly extension?: { readonly direction: Point; readonly length: number };
  /** The time in which fatigue moves the tip along the increment. */
  readonly releaseTime?: number;
}

/** The decision to start a new crack, and the index that its tip gets. */
export interface Start {
  readonly solid: number;
  readonly tip: number;
  readonly crack: FiniteCrack;
}
