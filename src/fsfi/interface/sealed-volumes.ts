import type { FluidProblem } from "../../fluid/problem.js";
import { sealedFlags } from "../../fluid/sealed-regions.js";
import { addScaled, dot, largest, oneNorm } from "../../linalg/vectors.js";
import type { Discretisation } from "../../solid/discretisation.js";
import type { Displacements } from "../../solid/displacements.js";
import { incompressibleComponents, volumeGradient } from "../../solid/mixed/null-modes.js";
import { gapVolumes, loadAtRest } from "./closed-parts.js";
import type { WetInterface } from "./wet-interface.js";

/** A pressure's force on the free unknowns is rounding if it is below this share of its whole force. */
const MIN_FREE_FORCE = 1e-9;
/** An incompressible part balances a uniform pressure by its own, up to this relative error of the cut's quadrature. */
const QUADRATURE_ERROR = 1e-3;

/** The sealed regions whose volume a solid can change. Those solids then set the pressure's level. */
export function compliantRegions(problem: FluidProblem, wet: WetInterface): number[] {
  const sealed = sealedFlags(problem, wet.space);
  const touched = new Set(wet.walls.flatMap((wall) => wall.wet.map(({ index }) => wet.regionOfPoint(index))));
  const compliant = [...touched].filter((region) => sealed[region] && isCompliant(wet, [region]));
  // An incompressible wall between sealed regions sets the difference of their levels alone.
  const isIndeterminate = compliant.length > 1 && !isCompliant(wet, compliant);
  return isIndeterminate ? compliant.sort((a, b) => a - b).slice(1) : compliant;
}

/** Whether a uniform pressure in all these regions would move a solid. */
function isCompliant(wet: WetInterface, regions: readonly number[]): boolean {
  const unitForces = regions.map((region) => unitPressureForce(wet, region, wet.displacements));
  let [free, all] = [0, 0];
  wet.walls.forEach(({ skin: { body } }, s) => {
    const force = new Float64Array(body.nodes.length);
    for (const unitForce of unitForces) addScaled(force, 1, unitForce[s]);
    all += oneNorm(force);
    for (const cells of incompressibleComponents(body.discretisation.nodal, body.discretisation.materials))
      removeIfBalanced(body.discretisation, cells, wet.displacements[s], force);
    free += oneNorm(withoutConstrained(body.discretisation, force));
  });
  return free > MIN_FREE_FORCE * all;
}

function withoutConstrained({ dirichlet }: Discretisation, force: Float64Array): Float64Array {
  const free = force.slice();
  for (const { unknown } of dirichlet) free[unknown] = 0;
  return free;
}

/** Clears a unit pressure's force on an incompressible part of constant volume, if its own pressure balances it. */
function removeIfBalanced(
  discretisation: Discretisation,
  cells: readonly number[],
  displacement: Float64Array,
  force: Float64Array,
): void {
  const { nodal } = discretisation;
  const slope = volumeGradient({ ...nodal, nodes: nodal.nodes.map((x, i) => x + displacement[i]) }, cells);
  const isOwn = new Uint8Array(nodal.nodeCount);
  for (const cell of cells)
    for (let at = nodal.cellStart[cell]; at < nodal.cellStart[cell + 1]; at++) isOwn[nodal.cellNodes[at]] = 1;
  const rest = force.map((value, i) => isOwn[Math.floor(i / nodal.dimension)] * (value + slope[i]));
  const noise = QUADRATURE_ERROR * oneNorm(slope);
  const unbalanced = oneNorm(withoutConstrained(discretisation, rest));
  if (unbalanced > noise || Math.abs(dot(rest, displacement)) > noise * largest(displacement)) return;
  for (let i = 0; i < force.length; i++) if (isOwn[Math.floor(i / nodal.dimension)]) force[i] = 0;
}

/** By wall point: whether it lies on an incompressible solid that sets its own pressure. Undefined if none does. */
export function onIncompressibleSolids({ walls, obstacles, bodyOfPoint }: WetInterface): boolean[] | undefined {
  const keeps = walls.map(({ skin: { body } }) => {
    const { materials, nullModes } = body.discretisation;
    const isIncompressible = materials.some(({ constraint }) => constraint?.compliance === 0);
    return isIncompressible && !nullModes.some(({ component }) => component);
  });
  return keeps.includes(true) ? Array.from(bodyOfPoint, (body) => keeps[body - obstacles.length] ?? false) : undefined;
}

/** The nodal forces of a unit pressure in a region, which are also ∂V/∂d for the region's volume V. */
export function unitPressureForce(wet: WetInterface, region: number, displacements: Displacements): Float64Array[] {
  const { walls, dimension } = wet.space;
  const pressures = Float64Array.from(walls, (_, i) => Number(wet.regionOfPoint(i) === region));
  const forces = new Float64Array(walls.length * dimension);
  return wet.walls.map((wall, s) => {
    const force = new Float64Array(displacements[s].length);
    const { body } = wall.skin;
    for (const load of [wall.load({ pressures, forces }), loadAtRest(body, wall.closed, pressures)])
      if (load) body.discretisation.surfaceForces.addForce(load, displacements[s], 1, force);
    return force;
  });
}

/** The change of each region's volume between two displacements of the solids, without the closed parts of cracks. */
export function volumeChanges(wet: WetInterface, from: Displacements, to: Displacements): Float64Array {
  const byPoint = new Float64Array(wet.space.walls.length);
  for (const [s, wall] of wet.walls.entries()) wall.addSweptVolumes(from[s], to[s], byPoint);
  const changes = new Float64Array(wet.space.regionCount);
  for (const [i, volume] of byPoint.entries()) changes[wet.regionOfPoint(i)] += volume;
  return changes;
}

/** The volume that each region has gained since the solids were undeformed. A closed part counts at its first junction. */
export function volumeGains(wet: WetInterface, displacements: Displacements): Float64Array {
  const undeformed = displacements.map(({ length }) => new Float64Array(length));
  const gains = volumeChanges(wet, undeformed, displacements);
  wet.walls.forEach(({ skin, closed }, s) => {
    for (const [p, volume] of gapVolumes(skin.body, closed, displacements[s]).entries())
      gains[wet.regionAt(closed[p].junctions[0])] += volume;
  });
  return gains;
}
