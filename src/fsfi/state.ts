import type { ActiveSet } from "../contact/solver.js";
import type { WallTraction } from "../fluid/flow-equations.js";
import type { VelocityChange } from "../fluid/solver/nonlinear.js";
import type { FluidState } from "../fluid/state.js";
import type { FatigueMemory } from "../fracture/fatigue/memory.js";
import type { TipMotion } from "../fracture/growth.js";
import type { InitiationCandidates } from "../fracture/initiation/candidates.js";
import type { TipMeasure } from "../fracture/measures/measure-tip.js";
import type { Release } from "../fracture/release/release.js";
import type { SurfaceLoad } from "../solid/problem.js";
import type { SolidBody } from "../solid/solid-body.js";
import type { SolidState } from "../solid/state.js";
import type { AcceleratorMemory } from "./coupling/accelerator.js";
import type { WetInterface } from "./interface/wet-interface.js";

/** Everything at one time. A state is immutable, so a step is repeated by starting from the same state again. */
export interface State extends Solution {
  readonly memory: SolverMemory;
  readonly diagnostics: Diagnostics;
}

/** The physical state: the fields, and the cracks' progress. */
export interface Solution {
  readonly time: number;
  readonly solids: readonly SolidSolution[];
  readonly fluid?: FluidState;
  /** The cut on which `fluid` is discretised. */
  readonly wet?: WetInterface;
  /** The fluid's load on the walls. Missing until the flow has been solved. */
  readonly traction?: WallTraction;
  /** J and K, by solid and tip. A tip that has reached a boundary has none. */
  readonly tips?: readonly (readonly (TipMeasure | undefined)[])[];
  /** By solid and tip. */
  readonly tipMotions?: readonly (readonly TipMotion[])[];
  /** The tips that are within an increment. */
  readonly releases?: readonly Release[];
  /** By solid and tip: the share of the grid's viscosity that acts between the crack's first faces. */
  readonly viscousShares?: readonly (readonly number[])[];
  readonly losses?: Losses;
  readonly fatigue?: FatigueMemory;
  /** By solid. A solid without a strength has none. */
  readonly initiation?: readonly (InitiationCandidates | undefined)[];
}

export interface SolidSolution {
  readonly body: SolidBody;
  readonly state: SolidState;
  /** The load of fluid and contact with which `state` is in equilibrium. */
  readonly load?: SurfaceLoad;
  /** The part of `load` that comes from contact. */
  readonly contact?: SurfaceLoad;
}

/** What the solvers hand from one step to the next. It steers how a step is solved, and is no physical quantity. */
export interface SolverMemory {
  readonly coupling?: CouplingMemory;
  readonly activeSet?: ActiveSet;
  /** How many more steps the solids take by backward Euler, after the active set of contact has changed. */
  readonly dampedStepsLeft?: number;
  /** With adaptive steps: how often `time.step` is halved, and the highest speed so far, which scales the error. */
  readonly stepSize?: { readonly halvings: number; readonly speed: number };
}

export interface CouplingMemory extends AcceleratorMemory {
  /** ∂v/∂u of the solids' time scheme when the secants were taken. They hold for that step size alone. */
  readonly rate?: number;
  /** For how many more steps the monolithic method replaces a partitioned one that has failed. */
  readonly monolithicStepsLeft?: number;
}

/** How the step that led to a state went. */
export interface Diagnostics {
  readonly couplingIterations: number;
  readonly substeps?: number;
  /** With adaptive steps: the flow's distance from its linear extrapolation. */
  readonly flowError?: VelocityChange;
  readonly massBalance?: MassBalance;
  /** Set where a run ends at a break: the solids have their new cracks, but still the motion from before those. */
  readonly isUnsolved?: boolean;
}

export interface MassBalance {
  /** (net outflow + dV/dt) / `largestFlux`, with the fluid's volume V. */
  readonly defect: number;
  /** The largest gross flux so far. */
  readonly largestFlux: number;
  /** In a run with solids: V at the end of this step, and of the one before. */
  readonly volumes: readonly { readonly time: number; readonly volume: number }[];
}

/** The energy that the solids have lost since the start. */
export interface Losses {
  /** In the bulk, by viscosity. */
  readonly dissipated: number;
  /** ∫ J_c dA over the new faces. NaN in a run that goes on from a checkpoint without it. */
  readonly cracks: number;
}
