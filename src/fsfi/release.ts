import { FlowEquations } from "../fluid/flow-equations.js";
import type { Advance, Start } from "../fracture/advance.js";
import { effectiveLength } from "../fracture/growth.js";
import { keptNodes } from "../fracture/transfer/nodal-fields.js";
import { transferState } from "../fracture/transfer/solution.js";
import { addScaled } from "../linalg/vectors.js";
import { depthOf } from "../mesh/solid-mesh.js";
import { displacementsOf } from "../solid/displacements.js";
import type { SurfaceLoad } from "../solid/problem.js";
import type { SolidBody } from "../solid/solid-body.js";
import { cutAt } from "./interface/cut-at.js";
import type { Simulation } from "./simulation.js";
import type { Release, SolidSolution, State } from "./state.js";

/** A step that has been solved once or more, and the advances or new cracks that the last of those trials has led to. */
export interface Growth {
  readonly first: State;
  readonly last: State;
  readonly step: number;
  readonly advances: readonly Advance[];
  readonly starts: readonly Start[];
  /** The time until a tip has earned its next advance. */
  wait(advance: Advance): number;
}

/** A release is over when less than this share of it is left, as rounding of the times leaves. */
const ROUNDING = 1e-6;
/**
 * In a fluid, the last ligament is let go in no fewer steps. A vibration with a period of five steps, which they cannot
 * resolve, then gets under a fifteenth of the amplitude that a sudden release would give it.
 */
const FINAL_STEPS = 10;
/** A refit that multiplies the stored energy by more has overstretched fibres. Its forces are error, and hold nothing. */
const LARGEST_GAIN = 2;

export function unfinished(releases: readonly Release[] | undefined, time: number): Release[] {
  return (releases ?? []).filter(({ until, duration }) => until - time > ROUNDING * duration);
}

/** The share of its force that a release still has. */
export function heldShare({ until, duration, isFinal }: Release, time: number): number {
  const left = (until - time) / duration;
  return isFinal ? (1 - Math.cos(Math.PI * left)) / 2 : left;
}

export function fadingForce({ releases }: State, solid: number, time: number): Float64Array | undefined {
  let sum: Float64Array | undefined;
  for (const release of unfinished(releases, time).filter((own) => own.solid === solid)) {
    sum ??= new Float64Array(release.force.length);
    addScaled(sum, heldShare(release, time), release.force);
  }
  return sum;
}

/**
 * The releases on the refitted bodies. A new one has the forces that keep a trial in balance on the new mesh, so it also
 * smooths over the error of carrying the solid there. A final one goes back to the first trial, for a crack may have run
 * all its way in this step.
 */
export function releasesAfter(simulation: Simulation, growth: Growth, bodies: readonly SolidBody[]): Release[] {
  const { first, last, step } = growth;
  const loads = new Map<State, readonly SurfaceLoad[]>();
  return bodies.flatMap((body, solid) => {
    const advances = growth.advances.filter((advance) => advance.solid === solid);
    const starts = growth.starts.filter((start) => start.solid === solid);
    const isFinal = !!last.fluid && [...advances, ...starts].some(({ tip }) => body.mesh.tips[tip].vertex < 0);
    const trial = isFinal ? first : last;
    const earlier = (trial.releases ?? []).filter((release) => release.solid === solid);
    const { fracture } = simulation.model.solids[solid];
    const slow = advances.filter((advance) => growth.wait(advance) > 0);
    if (!fracture || advances.length + starts.length === 0) return earlier;
    const openings = starts.map(({ crack }) => crack.length / fracture.maxSpeed);
    const wait = Math.max(...slow.map(growth.wait), ...openings, 0);
    if (!isFinal && wait === 0 && earlier.length === 0) return earlier;

    const { dimension } = body.mesh;
    const kept = keptNodes(trial.solids[solid].body, body);
    const former = (i: number): number => kept[Math.floor(i / dimension)] * dimension + (i % dimension);
    const releases = earlier.map((release) => ({
      ...release,
      force: body.nodes.map((_, i) => (former(i) < 0 ? 0 : release.force[former(i)])),
    }));
    if (!isFinal && wait === 0) return releases;

    const load = loads.get(trial) ?? fluidLoads(simulation, trial, bodies, step);
    loads.set(trial, load);
    const before = trial.solids[solid];
    const { state } = carried(before, body);
    const isFaithful = body.storedEnergy(state) <= LARGEST_GAIN * before.body.storedEnergy(before.state);
    if (!isFaithful) simulation.fallbacks.count("droppedCohesion", droppedCohesion(body));
    const force = isFaithful
      ? innerPart(body, body.imbalance(state, load[solid]), (i) => former(i) < 0)
      : new Float64Array(body.nodes.length);
    const lengthOf = (tip: number): number =>
      effectiveLength(last.solids[solid].body.mesh.tips[tip], body.mesh.tips[tip], fracture);
    const fades = advances.map(({ tip, releaseTime: fade }) => fade ?? lengthOf(tip) / fracture.maxSpeed);
    const duration = Math.max(...fades, ...openings, isFinal ? FINAL_STEPS * step : 0);
    const costs = [
      ...slow.map(({ tip, measure }) => measure.J * lengthOf(tip)),
      ...starts.map(({ crack }) => crack.fractureEnergy),
    ];
    const cost = depthOf(body.mesh) * costs.reduce((sum, own) => sum + own, 0);
    const until = trial.time + (isFinal ? duration : wait);
    return [
      ...releases,
      { solid, advances: isFinal ? [] : slow, force, until, duration, isFinal, cost, opens: starts.at(0)?.tip },
    ];
  });
}

function droppedCohesion({ problem }: SolidBody): string {
  return (
    `refitting the solid "${problem.name}" more than doubled its stored energy, so its new crack faces were released at ` +
    "once, which makes it vibrate. Try a larger fracture.increment."
  );
}

/**
 * The forces on some unknowns, less their resultant, which is spread by mass. Cohesion has none, but the error of
 * carrying a solid over a support has.
 */
function innerPart(body: SolidBody, forces: Float64Array, isAmong: (unknown: number) => boolean): Float64Array {
  const { dimension } = body.mesh;
  const counts = forces.map((_, i) => Number(isAmong(i)));
  for (const { unknown } of body.discretisation.dirichlet) counts[unknown] = 0;
  const masses = body.momentum(forces.map(() => 1)).map((mass, i) => counts[i] * Math.max(0, mass));
  const [resultant, total] = [0, 1].map(() => new Float64Array(dimension));
  forces.forEach((force, i) => {
    resultant[i % dimension] += counts[i] * force;
    total[i % dimension] += masses[i];
  });
  return forces.map((force, i) => counts[i] && force - (masses[i] / total[i % dimension]) * resultant[i % dimension]);
}

function carried(part: SolidSolution, body: SolidBody): SolidSolution {
  return body === part.body ? part : { body, state: transferState(part.body, body, part.state) };
}

/** A trial's traction on the solids' new surfaces. Whatever it left out would act twice: in the release, and in the step. */
function fluidLoads(simulation: Simulation, trial: State, bodies: readonly SolidBody[], step: number): SurfaceLoad[] {
  const problem = simulation.model.fluid;
  if (!problem || !trial.fluid) return [];
  const solids = bodies.map((body, s) => carried(trial.solids[s], body));
  const displacements = displacementsOf(solids);
  const wet = cutAt(simulation, problem, { time: trial.time, step }, solids, displacements);
  const { space } = wet;
  const { time } = trial;
  const wallVelocity = wet.wallVelocity(
    time,
    solids.map(({ state }) => state.velocity),
  );
  const { field } = wet.transferFlow(trial.fluid, displacements, wallVelocity, 0);
  const rate = problem.theta === undefined ? 3 / (2 * step) : 1 / (problem.theta * step);
  const equations = new FlowEquations({ problem, space, time, rate, about: field, method: "picard" });
  return wet.loads(equations.traction(field, wallVelocity));
}
