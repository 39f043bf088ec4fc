import { regionVolumes, sideVelocity } from "../../fluid/measures.js";
import type { FluidProblem } from "../../fluid/problem.js";
import type { BoundaryPoint } from "../../fluid/space/boundary-points.js";
import type { FluidState } from "../../fluid/state.js";
import { sumOver } from "../../platform/ranks.js";
import { displacementsOf } from "../../solid/displacements.js";
import { volumeChanges } from "../interface/sealed-volumes.js";
import type { SolidWall } from "../interface/solid-wall.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { Model } from "../model.js";
import type { MassBalance, State } from "../state.js";
import { ROUNDING, roundingFlux } from "./rounding-flux.js";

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
  const velocities = solids.map(({ state }) => state.velocity);
  const wallVelocity = wet.wallVelocity(time, velocities);
  const [outflow, sideGross, sideSliding] = sideFlux(model.fluid, fluid);
  const [intoWalls, wallGross, wallSliding] = wallFlux(wet, wallVelocity);

  const before = start?.diagnostics.massBalance;
  const volumes =
    start?.wet && solids.length > 0 ? [volumeOf(wet, state), ...(before?.volumes ?? [volumeOf(start.wet, start)])] : [];
  const growth = volumes.length > 0 ? rateOf(volumes) + wallFlux(wet, wet.transpiration(time))[0] : intoWalls;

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

/** The fluid's volume with the solids at their solved positions, including the closed parts of cracks. */
function volumeOf(wet: WetInterface, { solids, time }: State): DatedVolume {
  const changes = volumeChanges(wet, wet.displacements, displacementsOf(solids));
  const parts = [...regionVolumes(wet.space), ...changes, ...wet.walls.map(closedVolume)];
  return { time, volume: parts.reduce((a, b) => a + b, 0) };
}

/** The volume between closed faces, where the grid was cut. Each face counts the half of the gap on its own side. */
function closedVolume({ closed, skin: { body, surface } }: SolidWall): number {
  const { facets, dimension } = body.mesh;
  let volume = 0;
  for (const { facet, position, area } of closed) {
    const corners = [...facets[facet].vertices, ...facets[facets[facet].twin].vertices];
    for (const corner of corners)
      for (let k = 0; k < dimension; k++)
        volume += (area[k] * (surface.vertices[corner * dimension + k] - position[k])) / corners.length;
  }
  return volume;
}

/** dV/dt at the last time, of the line or parabola through the volumes. */
function rateOf([last, middle, first]: readonly DatedVolume[]): number {
  const slope = (to: DatedVolume, from: DatedVolume): number => (to.volume - from.volume) / (to.time - from.time);
  const late = slope(last, middle);
  if (!first) return late;
  return late + ((late - slope(middle, first)) * (last.time - middle.time)) / (last.time - first.time);
}
