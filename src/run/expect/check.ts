import type { SimulationEvent, TipPosition } from "../../fsfi/step-result.js";

/** What a run leaves for its checks. */
export interface Trace {
  readonly rows: readonly { readonly time: number; readonly values: ReadonlyMap<string, number> }[];
  readonly events: readonly SimulationEvent[];
  readonly tipPositions: readonly TipPosition[];
}

/** The check passes if the error is at most the limit. Without an error it is a miss, and the note says why. */
export interface Measurement {
  readonly measured?: number;
  readonly reference?: number | readonly [number, number];
  readonly error?: number;
  readonly note?: string;
}

export interface Check {
  /** What is measured, for an entry without a name. */
  readonly quantity: string;
  readonly limit: number;
  /** Whether error and limit are fractions of the reference. */
  readonly relative: boolean;
  measure(trace: Trace): Measurement;
}
