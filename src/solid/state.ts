/** A solid at one time, as immutable plain data. A nodal field has `dimension` numbers per node. */
export interface SolidState {
  readonly time: number;
  readonly displacement: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  /** The length of the step that led here; zero at the start. */
  readonly lastStep: number;
  /** The algorithmic acceleration a of generalised-α, which lags ü by a fraction of a step. */
  readonly auxiliaryAcceleration: Float64Array;
  /** The divided differences u[tⁿ⁻¹, tⁿ] and u[tⁿ⁻², tⁿ⁻¹, tⁿ], from which the next displacement is extrapolated. */
  readonly meanVelocity: Float64Array;
  readonly secondDividedDifference: Float64Array;
  /** The pressures of a mixed solid, in the order of its `PressureSpace`. Omitted: zero. */
  readonly pressure?: Float64Array;
  /** In a mixed solid: the ambient pressure of the loads with which the state is in balance. */
  readonly ambient?: number;
  /** In a viscoelastic solid, in the order of its `MaterialPoints`. Omitted: zero, the virgin state. */
  readonly internalVariables?: Float64Array;
  /** After a step of the energy–momentum scheme: f_ext at the nodes, reactions included. */
  readonly externalForce?: Float64Array;
  readonly crackLiquid?: CrackLiquid;
}

/** The liquid in a solid's cracks, in the order of its `CrackSpace`. NaN marks where the faces hold none. */
export interface CrackLiquid {
  /** By crack vertex. */
  readonly pressures: Float64Array;
  /** By corner of a pair of facets: its part of the liquid's volume round that vertex. */
  readonly volumes: Float64Array;
  /** By crack vertex: the mean volume rate that entered from outside during the step, where the pressure was given. */
  readonly inflows: Float64Array;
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
    meanVelocity: zero,
    secondDividedDifference: zero,
  };
}

/** A state that has pressures, but no record of its ambient pressure, is taken to have the `present` one. */
export function ambientOfState({ ambient, pressure }: SolidState, present: number): number {
  return ambient ?? (pressure ? present : 0);
}

/** Converts the kinematic fields. All else is dropped. */
export function mapFields(state: SolidState, convert: (field: Float64Array) => Float64Array): SolidState {
  return {
    time: state.time,
    displacement: convert(state.displacement),
    velocity: convert(state.velocity),
    acceleration: convert(state.acceleration),
    lastStep: state.lastStep,
    auxiliaryAcceleration: convert(state.auxiliaryAcceleration),
    meanVelocity: convert(state.meanVelocity),
    secondDividedDifference: convert(state.secondDividedDifference),
  };
}
