import type { ContactSolver } from "../../contact/solver.js";
import type { WallTraction } from "../../fluid/flow-equations.js";
import type { Linearisation } from "../../fluid/terms/linearisation.js";
import type { Displacements } from "../../solid/displacements.js";
import type { SolidStep } from "../../solid/time/solid-step.js";
import type { HandOver } from "../interface/hand-over.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { SolidSolution } from "../state.js";

/** The equations of a time step on one cut, with the flow linearised once. Every coupling method solves these. */
export interface CoupledProblem {
  readonly steps: readonly SolidStep[];
  readonly contact: ContactSolver;
  readonly wet: WetInterface;
  /** Its flows are among the terms of the `steps`. */
  readonly handOver: HandOver;
  readonly flow: Linearisation;
  /** The `conservingVelocity`, which adds to that of the walls. */
  readonly wallCorrection?: Float64Array;
  readonly guess: Displacements;
  /** Counts an iteration, which costs one solve of the flow's equations. */
  countIteration(): void;
}

export interface CoupledSolution {
  readonly solids: readonly SolidSolution[];
  readonly field: Float64Array;
  readonly traction: WallTraction;
}
