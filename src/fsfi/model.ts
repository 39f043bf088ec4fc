import type { FluidProblem } from "../fluid/problem.js";
import type { Injection } from "../fracture/crack-flow/injection.js";
import type { FractureSettings } from "../fracture/settings.js";
import type { Point, VectorField } from "../geometry/space.js";
import type { MovingSurface } from "../geometry/surfaces/moving-surface.js";
import type { NodalMesh } from "../mesh/elements/nodal-mesh.js";
import type { LayeredMesh } from "../mesh/meshers/layers/layered-mesh.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import type { SolidProblem } from "../solid/problem.js";
import type { TimeScheme } from "../solid/time/schemes.js";
import type { CouplingMethod } from "./coupling/methods.js";
import type { SimulationEvent } from "./step-result.js";

/** A body whose motion is prescribed. Its fields take undeformed positions. With a patch, its surface is the patch's hull. */
export interface Obstacle extends MovingSurface {
  readonly name: string;
  /** The material point about which moments are taken. */
  readonly centre: Point;
  /** The wall's velocity, in place of the rate of the displacement. */
  readonly velocity?: VectorField;
  /** A body-fitted fluid mesh that moves with the body, and its undeformed nodes at the fluid's order. */
  readonly patch?: LayeredMesh;
  readonly patchNodes?: NodalMesh;
}

export interface SolidModel {
  readonly problem: SolidProblem;
  /** The initial mesh, before any crack has grown. */
  readonly mesh: SolidMesh;
  /** Omitted: cracks are measured but stay still. */
  readonly fracture?: FractureSettings;
  /** Liquid that is pumped into its cracks, in a case without a `fluid`. */
  readonly injections?: readonly Injection[];
}

/** The names of the tips that the case gives, and then those kept for cracks that may start by themselves. */
export function tipNames({ mesh, fracture }: SolidModel): string[] {
  return [...mesh.tips.map(({ name }) => name), ...(fracture?.initiation?.tips ?? [])];
}

export interface Probe {
  readonly name: string;
  readonly at: Point;
  /** The solid of which the probe is a material point. Omitted: a fixed point in the fluid. */
  readonly solid?: number;
}

/** Everything that defines a simulation. */
export interface Model {
  readonly dimension: number;
  /** Omitted: a steady or static case. With a `tolerance`, the step size adapts. */
  readonly time?: {
    readonly end: number;
    readonly step: number;
    readonly tolerance?: number;
    readonly scheme?: TimeScheme;
    /** Starts from the steady state under the loads at t = 0, with the cracks held still. */
    readonly fromSteady?: boolean;
    /** The run is stopped after the first event of this kind. */
    readonly until?: SimulationEvent["kind"];
  };
  readonly fluid?: FluidProblem;
  readonly obstacles: readonly Obstacle[];
  readonly solids: readonly SolidModel[];
  readonly probes: readonly Probe[];
  /** `tolerance` bounds the interface residual, relative to the interface's motion in the step. */
  readonly coupling: { readonly method: CouplingMethod; readonly tolerance: number };
  /** Whether solids stop at each other, at obstacles and at the box's walls. */
  readonly contact: boolean;
}
