import type { FlowEquations } from "../../fluid/flow-equations.js";
import { sealedFlags } from "../../fluid/sealed-regions.js";
import { solveSymmetric } from "../../linalg/dense/cholesky.js";
import { dot, largest, oneNorm } from "../../linalg/vectors.js";
import { SolveError } from "../../platform/errors.js";
import { displacementsOf } from "../../solid/displacements.js";
import type { Equilibrium } from "../../solid/equilibrium.js";
import { compliantRegions, unitPressureForce, volumeGains } from "../interface/sealed-volumes.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { SolidSolution } from "../state.js";

export interface StaticSolids {
  readonly solids: readonly SolidSolution[];
  readonly balances: readonly Equilibrium[];
}

const MAX_ITERATIONS = 30;
/** The tolerance of a region's change of volume, relative to its surface area times the solids' displacement. */
const TOLERANCE = 1e-8;

/**
 * In a steady case, fluid that solids seal in keeps its undeformed volume, with its pressure level as the Lagrange
 * multiplier. Newton's method finds the levels and writes them to `field`. It starts from the levels of `guess`,
 * shifted by the change of the pressure outside. `solveStatics` solves the solids under the current `field`.
 */
export function solvePressureLevels(
  equations: FlowEquations,
  wet: WetInterface,
  field: Float64Array,
  guess: Float64Array,
  solveStatics: () => StaticSolids,
): void {
  const { flow, sealed } = equations;
  const regions = compliantRegions(flow.problem, wet);
  const rise = regions.length > 0 ? outerPressure(equations, wet, field) - outerPressure(equations, wet, guess) : 0;
  for (const region of regions) sealed.raise(region, field, sealed.meanPressure(region, guess) + rise);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const { solids, balances } = solveStatics();
    if (regions.length === 0) return;
    const displacements = displacementsOf(solids);
    const changeOfVolume = volumeGains(wet, displacements);
    const unitForces = regions.map((region) => unitPressureForce(wet, region, displacements));
    const areas = unitForces.map((unitForce) => unitForce.reduce((sum, force) => sum + oneNorm(force), 0));
    const size = largest(displacements.map(largest));
    if (regions.every((region, r) => Math.abs(changeOfVolume[region]) <= TOLERANCE * areas[r] * size)) return;
    const changes = solveSymmetric(
      regions.map((region) => -changeOfVolume[region]),
      (r) => {
        const response = unitForces[r].map((force, s) => balances[s].linearResponse(force));
        return Float64Array.from(unitForces, (unitForce) =>
          unitForce.reduce((sum, force, s) => sum + dot(force, response[s]), 0),
        );
      },
    );
    for (const [r, region] of regions.entries()) sealed.raise(region, field, changes[r]);
  }
  throw new SolveError("no pressure keeps the volume of the fluid that the solids seal in. Give the case a `time`.");
}

/** The mean pressure on the solids of the fluid that is not sealed in; 0 if none of it wets them. */
function outerPressure(equations: FlowEquations, wet: WetInterface, field: Float64Array): number {
  const isSealed = sealedFlags(equations.flow.problem, wet.space);
  const { pressures } = equations.traction(field, wet.wallVelocity(0, []));
  const points = wet.walls.flatMap((wall) => wall.wet).filter(({ index }) => !isSealed[wet.regionOfPoint(index)]);
  const total = points.reduce((sum, { area }) => sum + area, 0);
  return points.reduce((sum, { index, area }) => sum + (area / total) * pressures[index], 0);
}
