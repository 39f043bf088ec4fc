import { ContactSolver } from "../../contact/solver.js";
import type { Stopwatch } from "../../platform/stopwatch.js";
import type { Displacements } from "../../solid/displacements.js";
import type { Equilibrium } from "../../solid/equilibrium.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import { joinLoads } from "../../solid/surface-load.js";
import { fadingForce } from "../release.js";
import type { Simulation } from "../simulation.js";
import type { SolidSolution, State } from "../state.js";

/** The loads from the fluid, and how to solve for them. */
export interface Loading {
  readonly fluidLoads?: readonly SurfaceLoad[];
  /** The initial guess of the first solve. */
  readonly guess?: Displacements;
  /** Whether to fail rather than step the load. */
  readonly noLoadStepping?: boolean;
}

/** Solves the solids under given loads. They interact only through contact. */
export function solveSolids(
  stopwatch: Stopwatch,
  balances: readonly Equilibrium[],
  contact: ContactSolver,
  { fluidLoads, guess, noLoadStepping }: Loading = {},
): readonly SolidSolution[] {
  let start = guess;
  return stopwatch.time("solid", () =>
    contact.enforce({
      solve(contactLoads) {
        const solids = balances.map((balance, s) => {
          const load = joinLoads(fluidLoads?.[s], contactLoads[s]);
          const state = balance.solve(load, start?.[s], noLoadStepping);
          return { body: contact.bodies[s], state, load, contact: contactLoads[s] };
        });
        start = undefined;
        return solids;
      },
      respond: (forces) => forces.map((force, s) => (force.some(Boolean) ? balances[s].linearResponse(force) : force)),
    }),
  );
}

/** The contact solver for the step from `start` to `time`. */
export function beginContact({ model, contact: geometry }: Simulation, start: State, time: number): ContactSolver {
  return new ContactSolver({
    geometry,
    solids: start.solids.map((solid, s) => ({ ...solid, cohesion: geometry && fadingForce(start, s, time) })),
    times: [start.time, time],
    isStatic: !model.time,
    tolerance: model.coupling.tolerance,
  });
}
