import { longestSide } from "../../geometry/space.js";
import { SolveError } from "../../platform/errors.js";
import { maxOver } from "../../platform/ranks.js";
import { neckFlowError } from "../necks/neck-terms.js";
import { cavitationError } from "../terms/cavitation.js";
import type { Linearisation } from "../terms/linearisation.js";
import { inflowsAt } from "../terms/wall-penalty.js";
import { FlowSystem, type FlowTools } from "./flow-system.js";

/** Newton's method takes over from Picard's once the relative change of the velocity is below this. */
const NEWTON_RANGE = 0.2;
/** The errors in necks and cavities are not squared by the next solve, as the velocity's is, and so weigh more. */
const FIRST_ORDER_WEIGHT = 5;
const MAX_STEADY_ITERATIONS = 80;
/** The springs of a neck amplify rounding by up to their stiffness. A change within that which no longer falls is noise. */
const AMPLIFIED_ROUNDING = 1e4;
/** So is a `filmError` within this: a small jump across a neck has few digits at a high pressure. */
const FILM_NOISE = 1e-5;

export interface VelocityChange {
  readonly change: number;
  /** The largest velocity component. */
  readonly speed: number;
  /** ε p L / μ */
  readonly rounding: number;
}

/** The `velocityChange` relative to the speed, or the error in necks or cavities if that is more. Collective. */
export function linearisationGap(flow: Linearisation, field: Float64Array): number {
  const { change, speed } = velocityChange(flow, field);
  return Math.max(change && change / speed, FIRST_ORDER_WEIGHT * filmError(flow, field));
}

/** Where the flow is given, the velocity does not show these errors: they are in the pressure. Collective. */
function filmError(flow: Linearisation, field: Float64Array): number {
  return Math.max(neckFlowError(flow, field), cavitationError(flow, field));
}

/**
 * max |u − a| between a solution u and the velocity a that its equations were linearised about. Nodes that belong only to
 * small volume cells lie deep in a body, and do not count. Nor does a change below ε p L / μ, which rounding of the
 * pressure can cause. Collective.
 */
export function velocityChange({ problem, space, about }: Linearisation, field: Float64Array): VelocityChange {
  const { dofSets, dofsPerNode, dimension, nodesPerCell, topology, globalGrid, ranks } = space;
  const [fullest] = maxOver(ranks, "fullest", [topology.fraction.reduce((a, b) => Math.max(a, b), 0)]);
  let change = 0;
  let speed = 0;
  let pressure = 0;
  const isCounted = new Uint8Array(space.dofSetCount).fill(1, space.patches[0]?.firstDofSet ?? space.dofSetCount);
  for (let slot = 0; slot < dofSets.length; slot++)
    if (topology.fraction[Math.floor(slot / nodesPerCell)] >= fullest / 2) isCounted[dofSets[slot]] = 1;
  for (let dofSet = 0; dofSet < isCounted.length; dofSet++) {
    if (!isCounted[dofSet]) continue;
    const first = dofSet * dofsPerNode;
    for (let k = first; k < first + dimension; k++) {
      change = Math.max(change, Math.abs(field[k] - about[k]));
      speed = Math.max(speed, Math.abs(field[k]), Math.abs(about[k]));
    }
    pressure = Math.max(pressure, Math.abs(field[first + dimension]));
  }
  [change, speed, pressure] = maxOver(ranks, "velocity change", [change, speed, pressure]);
  const rounding = (Number.EPSILON * pressure * longestSide(globalGrid.box)) / problem.viscosity;
  return { change: change <= rounding ? 0 : change, speed, rounding };
}

/** Solves the steady equations by Newton's and Picard's methods, until the relative change is at most `tolerance`. */
export function solveSteadyFlow(
  { about: guess, ...setting }: Pick<Linearisation, "problem" | "space" | "about" | "stabilisationRate">,
  wallVelocity: Float64Array,
  tolerance: number,
  tools: FlowTools,
  sinks?: Float64Array,
): { system: FlowSystem; field: Float64Array } {
  const inflows = inflowsAt(setting.space.walls, wallVelocity);
  let about = guess;
  let method: Linearisation["method"] = "newton";
  let newtonRange = NEWTON_RANGE;
  let [lastGap, lastChange, lastInFilms] = [Infinity, Infinity, Infinity];
  for (let iteration = 0; iteration < MAX_STEADY_ITERATIONS; iteration++) {
    const system: FlowSystem = new FlowSystem({ ...setting, time: 0, rate: 0, inflows, about, method }, tools);
    const field = system.solve(wallVelocity, sinks);
    const { change, speed, rounding } = velocityChange(system.flow, field);
    const gap = change && change / speed;
    const isNoise = change >= lastChange && change <= AMPLIFIED_ROUNDING * rounding;
    const inFilms = filmError(system.flow, field);
    const areFilmsSolved = inFilms <= tolerance || (inFilms >= lastInFilms && inFilms <= FILM_NOISE);
    if ((gap <= tolerance || isNoise) && areFilmsSolved) return { system, field };
    [lastChange, lastInFilms] = [change, inFilms];
    if (method === "newton" && gap > 2 * lastGap) {
      // Newton's method diverges: discard its step, and get closer by Picard's method before the next try.
      tools.solver.fallbacks.count("newtonToPicard");
      method = "picard";
      newtonRange = lastGap / 2;
      continue;
    }
    // Picard's iterates can circle round the solution; under-relaxation stops that.
    const relaxation = gap < lastGap ? 1 : 0.5;
    const last = about;
    about = field.map((value, i) => last[i] + relaxation * (value - last[i]));
    method = gap < newtonRange ? "newton" : "picard";
    lastGap = gap;
  }
  throw new SolveError(
    `the steady flow did not converge: after ${MAX_STEADY_ITERATIONS} iterations it still changes by ` +
      `${(100 * Math.max(lastGap, lastInFilms)).toPrecision(2)}%. The flow may have no steady state: give the case a \`time\`, or try a ` +
      "finer grid.",
  );
}
