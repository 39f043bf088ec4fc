import type { FluidProblem } from "../fluid/problem.js";
import type { FractureSettings } from "../fracture/settings.js";
import type { Region } from "../geometry/shape.js";
import type { Point, VectorField } from "../geometry/space.js";
import type { SolidMesh } from "../mesh/solid-mesh.js";
import type { SolidProblem } from "../solid/problem.js";

/** A rigid body that stays in place. */
export interface Obstacle {
  readonly name: string;
  readonly region: Region;
  /** Of its wall; zero if omitted. */
  readonly velocity?: VectorField;
}

export interface SolidModel {
  readonly problem: SolidProblem;
  /** Before any crack has grown. */
  readonly mesh: SolidMesh;
  /** Omitted: cracks are measured but stay still. */
  readonly fracture?: FractureSettings;
}

export interface Probe {
  readonly name: string;
  readonly at: Point;
  /** The index of the solid that it is a material point of. Omitted: a fixed point in the fluid. */
  readonly solid?: number;
}

/** Everything that defines a simulation. */
export interface Model {
  readonly dimension: number;
  /** Omitted: steady or static, at time 0. */
  readonly time?: { readonly end: number; readonly step: number };
  readonly fluid?: FluidProblem;
  readonly obstacles: readonly Obstacle[];
  readonly solids: readonly SolidModel[];
  readonly probes: readonly Probe[];
  /** `tolerance` bounds the interface residual, relative to the interface's motion in the step. */
  readonly coupling: { readonly method: "aitken"; readonly tolerance: number };
}
