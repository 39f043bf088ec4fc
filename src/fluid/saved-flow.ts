import type { Box } from "../geometry/space.js";
import type { FluidState } from "./state.js";

/** A flow as plain data: all of it, or one rank's own sets. Those of any patches come last, on every rank. */
export interface SavedFlow extends Omit<FluidState, "space"> {
  /** The place of each set in the fields. */
  readonly positions: Float64Array;
  /** On several ranks: the box of each rank, and for each of the grid's sets, how many at its node come before it. */
  readonly shares?: { readonly boxes: readonly Box[]; readonly ordinals: Int32Array };
}
