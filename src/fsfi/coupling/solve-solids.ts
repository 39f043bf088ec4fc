import { ContactSolver } from "../../contact/solver.js";
import { crackLoad } from "../../fracture/crack-flow/crack-load.js";
import { injectedFlow } from "../../fracture/crack-flow/injection.js";
import type { Stopwatch } from "../../platform/stopwatch.js";
import type { Displacements } from "../../solid/displacements.js";
import type { Equilibrium } from "../../solid/equilibrium.js";
import type { ForceTerm } from "../../solid/forces/force-term.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { joinLoads } from "../../solid/surface-load.js";
import type { Model } from "../model.js";
import type { Simulation } from "../simulation.js";
import type { SolidSolution, State } from "../state.js";
import { zonesIn } from "../tip-zones.js";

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
          return solidSolution(contact.bodies[s], state, load, contactLoads[s]);
        });
        start = undefined;
        return solids;
      },
      isLubricated: (s, facet) => balances[s].balance.crackTerm?.bearsContact(facet) ?? false,
      respond: (forces) => forces.map((force, s) => (force.some(Boolean) ? balances[s].linearResponse(force) : force)),
    }),
  );
}

/** The term for any liquid that is pumped into a solid's cracks, from `start` to `time`. */
export function injectionTerms(
  model: Model,
  start: Pick<State, "solids" | "releases">,
  s: number,
  time: number,
): ForceTerm[] {
  const { injections = [] } = model.solids[s];
  const { body, state } = start.solids[s];
  return injections.length > 0 ? [injectedFlow(body, state, time, injections, zonesIn(model, start, s))] : [];
}

/** A state that was solved under `load`, of which `contact` is a part. The liquid in its cracks adds to that load. */
export function solidSolution(
  body: SolidBody,
  state: SolidState,
  load?: SurfaceLoad,
  contact?: SurfaceLoad,
): SolidSolution {
  return { body, state, load: joinLoads(load, crackLoad(body, state)), contact };
}

/** The contact solver for the step from `start` to `time`. */
export function beginContact({ model, contact: geometry }: Simulation, start: State, time: number): ContactSolver {
  return new ContactSolver({
    geometry,
    solids: start.solids,
    times: [start.time, time],
    isStatic: !model.time,
    tolerance: model.coupling.tolerance,
  });
}
