// Reynolds' condition in a gap between two bodies: p ≥ p_v, and where p = p_v the gap may open faster than fluid enters.
// The continuity equation gets the penalty
//
//   ⟨q, κ min(0, p − p_v)⟩
//
// on the gap's walls, whose active set is that of the pressure in `about`. The cavity's volume is not kept.
import { dot } from "../../geometry/vector.js";
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { maxOver, sumOver } from "../../platform/ranks.js";
import { Elements } from "../elements/elements.js";
import { wallPressures } from "../gaps/pressure-along.js";
import type { FluidProblem } from "../problem.js";
import { sealedFlags } from "../sealed-regions.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { FluidSpace } from "../space/fluid-space.js";
import type { Linearisation } from "./linearisation.js";

/**
 * κ lets the walls' normal speed take the pressure below p_v by this share of its range on the walls. A stiffer penalty
 * makes the active set slower to settle.
 */
const UNDERSHOOT = 1e-3;
/** That speed is an earlier iterate's, so a solution is accepted with an undershoot of up to this share. */
const MAX_UNDERSHOOT = 5e-3;

/**
 * The rank's wall points where the fluid can cavitate. A crack has its own cavities, and in sealed fluid a cavity would
 * have to set the level of the pressure.
 */
export function cavitationPoints(problem: FluidProblem, space: FluidSpace): BoundaryPoint[] {
  const isSealed = sealedFlags(problem, space);
  return space.walls.filter((point) => {
    const hit = space.gaps.atPoint.get(point)?.rays[0].hit;
    if (!hit || isSealed[space.regionOf[point.volumeCell]]) return false;
    return hit.isSide || space.wallOf(hit.source) !== space.wallOf(point.source);
  });
}

/** Collective. */
export function addCavitation({ problem, space, about }: Linearisation, matrix: BlockMatrix, load: Float64Array): void {
  const { vapourPressure } = problem;
  if (vapourPressure === undefined) return;
  const { dimension, dofsPerNode } = space;
  const elements = new Elements(space);
  const points = cavitationPoints(problem, space);
  const own = points.reduce(
    (most, point) => Math.max(most, Math.abs(dot(point.normal, elements.at(point).interpolateAll(about)))),
    0,
  );
  const [speed] = maxOver(space.ranks, "speed of gaps", [own]);
  const range = pressureRange(space, about, vapourPressure);
  for (const point of range > 0 ? points : []) {
    const element = elements.at(point);
    if (element.interpolate(about, dimension) >= vapourPressure) continue;
    const penalty = (point.weight * speed) / (UNDERSHOOT * range);
    const { dofSets, values } = element;
    dofSets.forEach((row, i) => {
      for (const [j, column] of dofSets.entries())
        matrix.values[matrix.offset(row, column) + dofsPerNode ** 2 - 1] += penalty * values[i] * values[j];
      load[row * dofsPerNode + dimension] += penalty * values[i] * vapourPressure;
    });
  }
}

/**
 * How far a solution is from the condition: its undershoot beyond what is allowed, or the share of the cavities' flow that
 * has the wrong sign. Collective.
 */
export function cavitationError({ problem, space, about }: Linearisation, field: Float64Array): number {
  const { vapourPressure } = problem;
  if (vapourPressure === undefined) return 0;
  const elements = new Elements(space);
  let [undershoot, sinks, gross] = [0, 0, 0];
  for (const point of cavitationPoints(problem, space)) {
    const element = elements.at(point);
    const [earlier, excess] = [about, field].map((own) => element.interpolate(own, space.dimension) - vapourPressure);
    undershoot = Math.max(undershoot, -excess);
    if (earlier >= 0) continue;
    sinks += point.weight * Math.max(0, excess);
    gross += point.weight * Math.abs(excess);
  }
  [undershoot] = maxOver(space.ranks, "undershoot in gaps", [undershoot]);
  [sinks, gross] = sumOver(space.ranks, "flow into cavities", [sinks, gross]);
  const range = pressureRange(space, field, vapourPressure);
  return range > 0 ? Math.max(Math.min(1, undershoot / range - MAX_UNDERSHOOT), sinks && sinks / gross) : 0;
}

/** How far the highest pressure on the walls lies above p_v, or 0. Collective. */
export function pressureRange(space: FluidSpace, field: Float64Array, vapourPressure: number): number {
  return Math.max(0, wallPressures(space, field, [space.walls]).most - vapourPressure);
}
