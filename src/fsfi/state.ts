import type { ActiveSet } from "../contact/solver.js";
import type { WallTraction } from "../fluid/flow-equations.js";
import type { VelocityChange } from "../fluid/solver/nonlinear.js";
import type { FluidState } from "../fluid/state.js";
import type { Advance } from "../fracture/advance.js";
import type { FatigueMemory } from "../fracture/fatigue/memory.js";
import type { InitiationCandidates } from "../fracture/initiation/candidates.js";
import type { TipMeasure } from "../fracture/measures/measure-tip.js";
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
  /** By solid and tip: the length that `maxSpeed` has allowed, and that the tip has not yet advanced. */
  readonly growthBudgets?: readonly (readonly number[])[];
  /** The nodal releases of new crack faces that are under way. */
  readonly releases?: readonly Release[];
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

/**
 * The forces that held the new faces of a solid's advances together. Dropped at once, they would make every advance a
 * blow, whose suction shakes the fluid. So they fade: evenly, in the time that a tip needs for one increment at its
 * `maxSpeed` or in a part of a fatigue cycle, or along a half cosine where a crack has come to its end.
 */
export interface Release {
  readonly solid: number;
  readonly advances: readonly Advance[];
  /** At the nodes, in full. */
  readonly force: Float64Array;
  readonly duration: number;
  readonly until: number;
  readonly isFinal: boolean;
  /** The energy that opening its faces takes. */
  readonly cost?: number;
  /** The tip of a new crack, whose faces it lets go in the time that its `maxSpeed` needs for their length. */
  readonly opens?: number;
}

/** The energy that the solids have lost since the start. */
export interface Losses {
  /** In the bulk, by viscosity. */
  readonly dissipated: number;
  /** Σ J ΔA over the advances. NaN in a run that goes on from a checkpoint without it. */
  readonly cracks: number;
  /** The part of that which creep has yet to deliver. */
  readonly owed?: number;
}
