import type { FluidProblem } from "../../fluid/problem.js";
import { sealedFlags } from "../../fluid/sealed-regions.js";
import type { Displacements } from "../displacements.js";
import type { WetInterface } from "./wet-interface.js";

/** Where a pressure pushes on free unknowns with less than this share of its force, that is rounding. */
const LEAST_PUSH = 1e-9;

/** The sealed regions whose volume a solid can change. Those solids then set the pressure's level. */
export function yieldingRegions(problem: FluidProblem, wet: WetInterface): number[] {
  const sealed = sealedFlags(problem, wet.space);
  const touched = new Set(wet.walls.flatMap((wall) => wall.wet.map(({ index }) => wet.regionOfPoint(index))));
  return [...touched].filter((region) => {
    if (!sealed[region]) return false;
    let [free, all] = [0, 0];
    unitPush(wet, region, wet.displacements).forEach((force, s) => {
      for (const value of force) all += Math.abs(value);
      for (const { unknown } of wet.walls[s].skin.body.parts.held) force[unknown] = 0;
      for (const value of force) free += Math.abs(value);
    });
    return free > LEAST_PUSH * all;
  });
}

/** The force on the solids' nodes of a pressure of 1 in a region. It is also the slope of the region's volume. */
export function unitPush(wet: WetInterface, region: number, displacements: Displacements): Float64Array[] {
  const { walls, dimension } = wet.space;
  const pressures = Float64Array.from(walls, (_, i) => Number(wet.regionOfPoint(i) === region));
  const forces = new Float64Array(walls.length * dimension);
  return wet.walls.map((wall, s) => {
    const force = new Float64Array(displacements[s].length);
    wall.skin.body.parts.surface.addForce(wall.load({ pressures, forces }), displacements[s], 1, force);
    return force;
  });
}

/** By region: the volume that the solids give up to it between two displacements, closed cracks included. */
export function volumeGains(wet: WetInterface, from: Displacements, to: Displacements): Float64Array {
  const byPoint = new Float64Array(wet.space.walls.length);
  for (const [s, wall] of wet.walls.entries()) wall.addRetreat(from[s], to[s], byPoint);
  const gains = new Float64Array(wet.space.regionCount);
  for (const [i, volume] of byPoint.entries()) gains[wet.regionOfPoint(i)] += volume;
  return gains;
}
