import type { WallTraction } from "../../fluid/flow-equations.js";
import { boundingBox, longestSide } from "../../geometry/space.js";
import type { CoupledProblem } from "./coupled-problem.js";

/**
 * The motion δ whose added-mass pressure, ρ L δ ∂ü/∂u, would be as large as the fluid's load on a solid of size L. An
 * error that is a fixed share of a step's motion gives a pressure that grows as 1 / Δt; a share of δ does not. The load
 * is the range of the pressure plus the largest viscous traction, so the pressure's level does not count.
 */
export function addedMassMotion({ wet, flow, steps }: CoupledProblem, { pressures, forces }: WallTraction): number {
  const { dimension } = wet.space;
  let [load, size] = [0, 0];
  for (const { wet: points } of wet.walls) {
    if (points.length === 0) continue;
    let [lowest, highest, viscous] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0];
    for (const { index, area } of points) {
      lowest = Math.min(lowest, pressures[index]);
      highest = Math.max(highest, pressures[index]);
      for (let k = 0; k < dimension && area > 0; k++)
        viscous = Math.max(viscous, Math.abs(forces[index * dimension + k]) / area);
    }
    load = Math.max(load, highest - lowest + viscous);
    size = Math.max(size, longestSide(boundingBox(points.map(({ position }) => position))));
  }
  return size > 0 ? load / (flow.problem.density * size * flow.rate * steps[0].rate) : Number.POSITIVE_INFINITY;
}
