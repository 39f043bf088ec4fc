import type { FluidProblem } from "./problem.js";
import type { FluidSpace } from "./space/fluid-space.js";

/** The fluid at one time. It is never changed. */
export interface FluidState {
  readonly time: number;
  readonly space: FluidSpace;
  readonly field: Float64Array;
  /** The field of the step before, carried to this space. */
  readonly earlier?: { readonly time: number; readonly field: Float64Array };
  /** For one-step-θ, from the second step on: the field's rate of change. */
  readonly acceleration?: Float64Array;
}

export function initialFlow({ initialVelocity }: FluidProblem, space: FluidSpace): FluidState {
  const { dimension, setSize } = space;
  const field = new Float64Array(space.size);
  initialVelocity?.forEach((component, k) => {
    for (let set = 0; set < space.setCount; set++) {
      field[set * setSize + k] = component(space.positions.subarray(set * dimension, (set + 1) * dimension), 0);
    }
  });
  return { time: 0, space, field };
}
