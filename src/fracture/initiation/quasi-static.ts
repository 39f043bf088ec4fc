import { norm } from "../../geometry/vector.js";
import type { LinearSolver } from "../../linalg/linear-solver.js";
import type { SolidMesh } from "../../mesh/solid-mesh.js";
import type { Equilibrium } from "../../solid/equilibrium.js";
import type { SolidProblem, SurfaceLoad } from "../../solid/problem.js";
import { isFreeToMove } from "../../solid/rigid-motions.js";
import { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { transferLoad, transferNodalForces } from "../transfer/loads.js";
import { transferState } from "../transfer/solution.js";
import { modulusOf } from "./resistance.js";

/** A solid in equilibrium, with all its external loads. */
export interface LoadedSolid {
  readonly body: SolidBody;
  readonly state: SolidState;
  readonly load?: SurfaceLoad;
  readonly nodalForce?: Float64Array;
  readonly solver: LinearSolver;
}

/**
 * The density is scaled so that a wave crosses the solid this many times in the step. A supported solid is then static
 * even if it is slender. A free one gets less time, or it would drift far under the small imbalance of its loads.
 */
const CROSSINGS = { supported: 1000, free: 10 };
/** For a static solid: a step in which any material has relaxed. */
const STATIC_STEP = 1e30;

/** A solid on another mesh, with the forces of fluid, contact and inertia fixed at their present values. */
export interface QuasiStaticProblem {
  readonly body: SolidBody;
  readonly load: SurfaceLoad | undefined;
  readonly equilibrium: Equilibrium;
}

/**
 * Initiation must not depend on the time step, so no further inertia may resist a trial crack; but a free piece needs
 * some mass. So the step is repeated with a density ε ρ, and with the acceleration and the body force divided by ε.
 * `duration` multiplies the time that a free piece gets.
 */
export function quasiStaticProblem(solid: LoadedSolid, mesh: SolidMesh, duration = 1): QuasiStaticProblem {
  const { body: given, state, solver, nodalForce } = solid;
  const step = state.lastStep || STATIC_STEP;
  const { problem } = given;
  const isFree = given.isFreeToMove || (mesh.tips.at(-1)?.vertex === -1 && isFreeToMove(problem, mesh));
  const slowness = step / ((isFree ? duration * CROSSINGS.free : CROSSINGS.supported) * extentOf(mesh));
  const density = modulusOf(problem, 0) * slowness ** 2;
  const body = new SolidBody(withDensity(problem, density), mesh, solver);
  const load = transferLoad(given, body, solid.load);
  const transferred = transferState(given, body, state);
  if (state.lastStep === 0 && !isFree) return { body, load, equilibrium: body.beginStatic(transferred) };
  const velocity = transferred.acceleration.map((a) => (-step * a * problem.density) / density);
  const options = { damped: true, nodalForce: nodalForce && transferNodalForces(given, body, nodalForce) };
  const equilibrium = body.beginStep({ ...transferred, time: state.time - step, velocity }, state.time, options);
  return { body, load, equilibrium };
}

function withDensity(problem: SolidProblem, density: number): SolidProblem {
  const densityRatio = problem.density / density;
  return {
    ...problem,
    density,
    regions: problem.regions?.map((own) => ({ ...own, density: densityRatio ? own.density / densityRatio : density })),
    bodyForce: problem.bodyForce?.map((field) => (position, time) => densityRatio * field(position, time)),
  };
}

/** The time in which a wave crosses the solid. */
export function crossingTime(problem: SolidProblem, mesh: SolidMesh): number {
  return extentOf(mesh) * Math.sqrt(problem.density / modulusOf(problem, 0));
}

function extentOf(mesh: SolidMesh): number {
  const { vertices } = mesh.extrusion?.section ?? mesh;
  const widths = [0, 1].map((axis) => {
    const own = vertices.filter((_, at) => at % 2 === axis);
    return own.reduce((a, b) => Math.max(a, b)) - own.reduce((a, b) => Math.min(a, b));
  });
  return norm(widths);
}
