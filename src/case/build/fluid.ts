import type { FluidProblem } from "../../fluid/problem.js";
import { SIDE_NAMES } from "../../fluid/side-conditions.js";
import { buildGrid, type GridPlan, plannedCells } from "../../mesh/background/graded-grid.js";
import type { Grid } from "../../mesh/background/grid.js";
import { LIMITS, maxCells, unknownsOf } from "../limits.js";
import type { SolverEntry } from "../schema/case.js";
import type { FluidEntry } from "../schema/fluid.js";
import { buildSideCondition } from "../side-conditions.js";
import type { Key } from "../text/key.js";
import { optionalScalar, vectorField } from "./fields.js";
import { boxesMeet } from "./region.js";

export function buildFluid(entry: FluidEntry, key: Key, solver?: SolverEntry): FluidProblem | undefined {
  const { density, viscosity, bodyForce, order = 1, theta, backflow, quadrature, boundaries, initial, exact } = entry;
  const grid = checkedGrid(entry.grid, order, key.at("grid"), solver);
  if (!grid) return undefined;
  const sideNames = SIDE_NAMES.slice(0, 2 * grid.dimension);
  return {
    grid,
    density,
    viscosity,
    order,
    vapourPressure: entry.vapourPressure,
    theta,
    backflow,
    roughness: entry.roughness,
    quadrature,
    solver: solver?.method,
    bodyForce: bodyForce && vectorField(bodyForce, key.at("bodyForce")),
    sides: sideNames.map((side) => buildSideCondition(boundaries[side], key.at("boundaries", side), grid.dimension)),
    initialVelocity: initial && vectorField(initial.velocity, key.at("initial", "velocity")),
    exact: exact && {
      velocity: vectorField(exact.velocity, key.at("exact", "velocity")),
      pressure: optionalScalar(exact.pressure, key.at("exact", "pressure")),
    },
  };
}

function checkedGrid(entry: FluidEntry["grid"], order: number, key: Key, solver?: SolverEntry): Grid | undefined {
  const { box, size, refine = [], cells = [] } = entry;
  const plan: GridPlan = size === undefined ? { box, cells } : { box, size, refine };
  const hasFaults = key.watchFaults();
  if (size === undefined && refine.length > 0) key.at("refine").fault("goes with size, not with cells.");
  for (const [i, zone] of refine.entries())
    if (!boxesMeet(zone.box, box)) key.at("refine", i, "box").refuse("it lies outside the grid's box.");
  const counts = plannedCells(plan);
  const excess = exceededLimit(counts, order, solver);
  const orRanks = solver?.backend === "petsc" ? "" : ", or run on several ranks with solver.backend: petsc";
  const advice = `Use larger cells, and refine only where they must be small${orRanks}.`;
  if (excess) key.fault(`would have ${counts.join(" × ")} cells; ${excess}. ${advice}`);
  return hasFaults() ? undefined : buildGrid(plan);
}

/** The limit that a grid exceeds, if any. The limit for each PETSc rank is checked when the run starts. */
function exceededLimit(counts: readonly number[], order: number, solver: SolverEntry = {}): string | undefined {
  if (solver.backend === "petsc") {
    if (!(unknownsOf(counts, order) <= LIMITS.unknowns)) return `a flow may have at most ${LIMITS.unknowns} unknowns`;
    return Math.max(...counts) > LIMITS.cellsAlong ? `an axis may have at most ${LIMITS.cellsAlong}` : undefined;
  }
  const limit = maxCells(counts.length, order, solver.method);
  if (counts.reduce((a, b) => a * b) <= limit) return undefined;
  const isDirect = solver.method === "direct" && counts.length === 3;
  return `the ${isDirect ? "direct " : ""}solver's memory holds at most ${limit}`;
}
