/** A solid at one time. It is plain data and never changes. Each array has `dimension` numbers a node. */
export interface SolidState {
  readonly time: number;
  readonly displacement: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  /** The length of the step that led here; zero at the start. */
  readonly lastStep: number;
  /** The generalised-α scheme's own acceleration, which lags the true one by a share of a step. */
  readonly auxiliaryAcceleration: Float64Array;
  /** The first and the second divided difference of the latest displacements, from which the next is predicted. */
  readonly firstDifference: Float64Array;
  readonly secondDifference: Float64Array;
}

export function stateAtRest(time: number, displacement: Float64Array): SolidState {
  const zero = new Float64Array(displacement.length);
  return {
    time,
    displacement,
    velocity: zero,
    acceleration: zero,
    lastStep: 0,
    auxiliaryAcceleration: zero,
    firstDifference: zero,
    secondDifference: zero,
  };
}

/** The state with each of its nodal fields converted. */
export function mapFields(state: SolidState, convert: (field: Float64Array) => Float64Array): SolidState {
  return {
    time: state.time,
    displacement: convert(state.displacement),
    velocity: convert(state.velocity),
    acceleration: convert(state.acceleration),
    lastStep: state.lastStep,
    auxiliaryAcceleration: convert(state.auxiliaryAcceleration),
    firstDifference: convert(state.firstDifference),
    secondDifference: convert(state.secondDifference),
  };
}
