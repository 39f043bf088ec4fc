import { regionVolumes, sideVelocity } from "../../fluid/measures.js";
import type { FluidProblem } from "../../fluid/problem.js";
import type { BoundaryPoint } from "../../fluid/space/boundary-points.js";
import type { FluidState } from "../../fluid/state.js";
import { sumOver } from "../../platform/ranks.js";
import { type Displacements, displacementsOf } from "../../solid/displacements.js";
import { surfaceVelocity } from "../../solid/time/surface-velocity.js";
import { volumeChanges } from "../interface/sealed-volumes.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { Model } from "../model.js";
import type { MassBalance, SolidSolution, State } from "../state.js";
import { exitedVolume } from "./exited-volume.js";
import { ROUNDING, roundingFlux } from "./rounding-flux.js";

/** As a share of the time step. */
const DIFFERENCE_STEP = 1e-3;

type DatedVolume = MassBalance["volumes"][number];

/** Out of the fluid: ∮ u·n, ∮ |u·n| and ∮ |u|. */
type Flux = [net: number, gross: number, sliding: number];

/**
 * The discrete fluxes through the sides and the wet walls sum to zero even where those walls have a hole, so they prove
 * nothing. The fluid's volume is measured instead, and differentiated by BDF2. Without solids the obstacles' exact
 * velocity serves. In time, `start` is the state before the step. Collective over all ranks.
 */
export function massBalanceOf(model: Model, state: State, start?: State): MassBalance | undefined {
  const { fluid, wet, solids, time } = state;
  if (!model.fluid || !fluid || !wet) return undefined;
  const velocities = solids.map(({ state }) => surfaceVelocity(state));
  const wallVelocity = wet.wallVelocity(time, velocities);
  const [outflow, sideGross, sideSliding] = sideFlux(model.fluid, fluid);
  const [intoWalls, wallGross, wallSliding] = wallFlux(wet, wallVelocity);

  const before = start?.diagnostics.massBalance;
  let [volumes, growth]: [DatedVolume[], number] = [[], intoWalls];
  if (start?.wet && solids.length > 0) {
    volumes = [volumeOf(model.fluid, wet, state), ...(before?.volumes ?? [volumeOf(model.fluid, start.wet, start)])];
    const exiting = exitRate(model.fluid, wet, velocities, time - start.time);
    growth = rateOf(volumes, start) + exiting + wallFlux(wet, wet.transpiration(time))[0];
  }

  const net = outflow + growth;
  const largestFlux = Math.max(before?.largestFlux ?? 0, sideGross + Math.max(wallGross, Math.abs(growth)));
  const noise = ROUNDING * (sideSliding + wallSliding) + roundingFlux(model.fluid, fluid);
  return { defect: Math.abs(net) > noise ? net / largestFlux : 0, largestFlux, volumes: volumes.slice(0, 2) };
}

function addFlux(flux: Flux, { weight, normal }: BoundaryPoint, velocity: ArrayLike<number>, first = 0): void {
  let [outwards, squared] = [0, 0];
  for (let k = 0; k < normal.length; k++) {
    outwards += normal[k] * velocity[first + k];
    squared += velocity[first + k] ** 2;
  }
  flux[0] += weight * outwards;
  flux[1] += weight * Math.abs(outwards);
  flux[2] += weight * Math.sqrt(squared);
}

function sideFlux(problem: FluidProblem, flow: FluidState): Float64Array {
  const flux: Flux = [0, 0, 0];
  for (const point of flow.space.sides) {
    const velocity = sideVelocity(problem, flow, point);
    if (velocity) addFlux(flux, point, velocity);
  }
  return sumOver(flow.space.ranks, "flux through the sides", flux);
}

function wallFlux({ space }: WetInterface, wallVelocity: Float64Array): Float64Array {
  const flux: Flux = [0, 0, 0];
  for (const [i, point] of space.walls.entries())
    if (point.volumeCell >= 0) addFlux(flux, point, wallVelocity, i * space.dimension);
  return sumOver(space.ranks, "flux through the walls", flux);
}

/**
 * The fluid's volume with the solids at their solved positions, including the closed parts of cracks. The `exitedVolume`
 * is left out, for it has a kink whenever a corner crosses a side, and BDF2 would misjudge its rate.
 */
function volumeOf(problem: FluidProblem, wet: WetInterface, { solids, time }: State): DatedVolume {
  const changes = volumeChanges(wet, wet.displacements, displacementsOf(solids));
  const parts = [...regionVolumes(wet.space), ...changes, ...solids.map(closedVolume)];
  return { time, volume: parts.reduce((a, b) => a + b, 0) - exitedVolume(problem, wet, displacementsOf(solids)) };
}

/** The rate of the `exitedVolume`, where the grid was cut, as is the fluid's outflow beside it. */
function exitRate(problem: FluidProblem, wet: WetInterface, velocities: Displacements, step: number): number {
  const moment = DIFFERENCE_STEP * step;
  const after = (time: number): number =>
    exitedVolume(
      problem,
      wet,
      wet.displacements.map((own, s) => own.map((u, i) => u + time * velocities[s][i])),
    );
  return (after(moment) - after(-moment)) / (2 * moment);
}

/** The liquid in a solid's closed cracks. */
function closedVolume({ state }: SolidSolution): number {
  return state.crackLiquid?.volumes.reduce((sum, volume) => sum + (volume || 0), 0) ?? 0;
}

/** dV/dt from the walls' motion. */
function sweptRate({ wet, solids, time }: State): number {
  if (!wet) return 0;
  const velocities = solids.map(({ state }) => surfaceVelocity(state));
  return wallFlux(wet, wet.wallVelocity(time, velocities))[0] - wallFlux(wet, wet.transpiration(time))[0];
}

/** dV/dt at the last time, of the parabola through three volumes, or through two with the rate at the `start`. */
function rateOf([last, middle, first]: readonly DatedVolume[], start: State): number {
  const slope = (to: DatedVolume, from: DatedVolume): number => (to.volume - from.volume) / (to.time - from.time);
  const late = slope(last, middle);
  if (!first) return 2 * late - sweptRate(start);
  return late + ((late - slope(middle, first)) * (last.time - middle.time)) / (last.time - first.time);
}
