import type { FlowTools, WallTraction } from "../fluid/flow-system.js";
import type { FluidState } from "../fluid/state.js";
import type { TipMeasure } from "../fracture/measures/measure-tip.js";
import type { LinearSolver } from "../linalg/linear-solver.js";
import type { Stopwatch } from "../platform/stopwatch.js";
import type { SurfaceLoad } from "../solid/problem.js";
import type { SolidBody } from "../solid/solid-body.js";
import type { SolidState } from "../solid/state.js";
import type { WetInterface } from "./interface/wet-interface.js";
import type { Model } from "./model.js";

/** A model with the solvers and the clock of one run. */
export interface Simulation {
  readonly model: Model;
  readonly stopwatch: Stopwatch;
  readonly flowTools: FlowTools;
  readonly solidSolvers: readonly LinearSolver[];
}

export interface SolidPart {
  readonly body: SolidBody;
  readonly state: SolidState;
  /** The fluid's load, where the state is in balance with one. */
  readonly load?: SurfaceLoad;
}

/** Everything at one time. It is never changed, so a step is repeated by starting from the same state again. */
export interface State {
  readonly time: number;
  readonly solids: readonly SolidPart[];
  readonly fluid?: FluidState;
  /** The cut that the fluid is on, and the fluid's load on its walls where that has been solved for. */
  readonly wet?: WetInterface;
  readonly traction?: WallTraction;
  /** Of the coupling, in the step that led here. */
  readonly iterations: number;
  /** Whether that step failed, and was taken in smaller ones. */
  readonly halved?: boolean;
  /** The relaxation that the next coupling iteration starts with. */
  readonly relaxation?: number;
  /** By solid and tip: the fracture measures, which a tip that has met a boundary lacks. */
  readonly tips?: readonly (readonly (TipMeasure | undefined)[])[];
  /** By solid and tip: how far it may yet advance. */
  readonly allowances?: readonly (readonly number[])[];
}
