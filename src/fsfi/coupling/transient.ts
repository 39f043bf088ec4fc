import type { ContactSolver } from "../../contact/solver.js";
import type { FluidProblem } from "../../fluid/problem.js";
import { linearisationGap, velocityChange } from "../../fluid/solver/nonlinear.js";
import type { FluidState } from "../../fluid/state.js";
import { cavitationError } from "../../fluid/terms/cavitation.js";
import { completeStep, timeStep } from "../../fluid/time-step.js";
import { releaseTerms } from "../../fracture/release/forces.js";
import { SolveError } from "../../platform/errors.js";
import { type Displacements, displacementsOf } from "../../solid/displacements.js";
import type { SolidStep } from "../../solid/time/solid-step.js";
import { releasesIn } from "../crack-state.js";
import { withFilmLimiter } from "../films/film-limiter.js";
import { GapCuts } from "../films/gap-cuts.js";
import { cutAt } from "../interface/cut-at.js";
import { conservingVelocity, lagDefect } from "../interface/geometric-conservation.js";
import type { HandOver } from "../interface/hand-over.js";
import { onIncompressibleSolids } from "../interface/sealed-volumes.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { Simulation } from "../simulation.js";
import type { CouplingMemory, State } from "../state.js";
import { CouplingSolver } from "./coupling-solver.js";
import { CrackCuts } from "./crack-cuts.js";
import { beginContact, injectionTerms, solveSolids } from "./solve-solids.js";

/** The grid is cut again if the converged interface lies further than this share of a cell from the cut. */
const MAX_DISTANCE_FROM_CUT = 0.1;
/** Or if the volume that this lag leaves unbalanced exceeds this share of what a solid sweeps in the step. */
const MAX_LAG_DEFECT = 0.003;
/** The flow is linearised again if its velocity differs by more than this share from the guess. The error is its square. */
const MAX_LINEARISATION_GAP = 0.1;
const MAX_LINEARISATIONS = 12;
/** And so many more while a cavity's edge still moves, which it does by about half a cell in each. */
const MAX_FOR_CAVITIES = 60;

/** The solids' steps, with the liquid in the closed parts of their cracks. */
type BeginSteps = (flows?: HandOver["flows"]) => readonly SolidStep[];

/**
 * Takes fluid and solids from `start` to `time`, with the cracks held still. A `damped` step is of first order. A fluid's
 * solve starts from the `last` solution of the same step, if that has the same meshes.
 */
export function convergeStep(simulation: Simulation, start: State, time: number, damped: boolean, last?: State): State {
  const { model, stopwatch } = simulation;
  const conserving = model.time?.scheme === "energy-momentum";
  // A fluid's load at t = 0 is unknown, on a grid or in a crack, since it depends on the solid's acceleration.
  // Backward Euler would jolt every accelerating body in a fluid, so there that same scheme takes the damped steps.
  const isPumped = model.solids.some(({ injections }) => injections?.length);
  const selfStarting = model.fluid ? start.time === 0 || damped : start.time === 0 && isPumped;
  const options = { damped: damped && !selfStarting, conserving, selfStarting };
  const begin: BeginSteps = (flows = []) =>
    start.solids.map(({ body, state }, s) => {
      const { nodalForce, terms: ties = [] } = releaseTerms(body, releasesIn(start, s));
      const terms = [...ties, ...(flows[s] ? [flows[s]] : injectionTerms(model, start, s, time))];
      return body.beginStep(state, time, { ...options, nodalForce, terms });
    });
  const contact = beginContact(simulation, start, time);
  const near = last?.solids.every(({ body }, s) => body === start.solids[s].body) ? last.solids : undefined;
  const from = { ...start, memory: { coupling: memoryAfter(start, last, near !== undefined) } };
  const end: State =
    model.fluid && start.fluid
      ? convergeWithFluid(simulation, model.fluid, { ...from, fluid: start.fluid }, time, begin, contact, near)
      : { time, solids: solveSolids(stopwatch, begin(), contact), memory: {}, diagnostics: { couplingIterations: 0 } };
  const memory = { ...end.memory, activeSet: contact.activeSet };
  return { ...end, releases: start.releases, memory };
}

/** A further solve of a step keeps the `last` one's method, and on the same meshes its secants too. */
function memoryAfter(start: State, last: State | undefined, hasSameMeshes: boolean): CouplingMemory {
  const monolithicStepsLeft = last
    ? last.memory.coupling?.monolithicStepsLeft
    : Math.max(0, (start.memory.coupling?.monolithicStepsLeft ?? 0) - 1);
  return { ...(last && hasSameMeshes ? last : start).memory.coupling, monolithicStepsLeft };
}

/** Predict, cut, transfer the flow, and couple. It cuts or linearises again where the solution ends far from the guess. */
function convergeWithFluid(
  simulation: Simulation,
  problem: FluidProblem,
  start: State & { readonly fluid: FluidState },
  time: number,
  begin: BeginSteps,
  contact: ContactSolver,
  first?: State["solids"],
): State {
  let steps = begin();
  const transfer = (flow: FluidState, from: Displacements, to: WetInterface): FluidState => {
    const velocities = steps.map((step, s) => step.surfaceVelocityAt(to.displacements[s]));
    return simulation.stopwatch.time("cut", () =>
      to.transferFlow(flow, from, to.wallVelocity(time, velocities), time - flow.time),
    );
  };
  const instant = { time, step: time - start.time };
  const before = displacementsOf(start.solids);

  const cracks = new CrackCuts(simulation.model, problem, start, time);
  const gaps = new GapCuts(problem, contact, cracks.slid);
  let near = first;
  let guess: Displacements = near ? displacementsOf(near) : steps.map((step) => step.predict());
  let wet = cutAt(simulation, problem, instant, start.solids, gaps.first(before, guess), {
    last: start.wet,
    held: cracks.held,
    slid: cracks.slid,
  });
  let previous = transfer(start.fluid, before, wet);
  let flow = timeStep(problem, previous, time);
  const coupling = new CouplingSolver(simulation, start.memory.coupling);
  let cause = "";
  let forCavities = 0;
  for (let count = 0; count < MAX_LINEARISATIONS + gaps.count + forCavities; count++) {
    const handOver = cracks.handOver(wet, near);
    if (handOver.flows.some(Boolean) || steps.some(({ balance }) => balance.crackTerm)) steps = begin(handOver.flows);
    const { solids, field, traction } = coupling.solve({
      steps,
      contact,
      wet,
      handOver,
      flow: { inflows: wet.inflows(time), keepsVolume: onIncompressibleSolids(wet), ...flow },
      wallCorrection: withFilmLimiter(wet, steps, conservingVelocity(wet, steps)),
      guess,
    });
    near = solids;
    guess = displacementsOf(solids);
    const seen = gaps.seen(guess);
    const distance = wet.distanceFromCut(seen.displacements);
    const forGaps = gaps.next(wet.displacements, seen);
    const forCracks = cracks.review(wet, seen.displacements, traction);
    const lags = distance > MAX_DISTANCE_FROM_CUT || lagDefect(wet, steps, seen.displacements) > MAX_LAG_DEFECT;
    if (forGaps || forCracks || lags) {
      cause = forCracks ?? `the solids still move ${distance.toPrecision(2)} cells from the cut`;
      const last = wet;
      wet = cutAt(simulation, problem, instant, start.solids, forGaps ?? seen.displacements, cracks);
      previous = transfer(start.fluid, before, wet);
      flow = {
        ...timeStep(problem, previous, time),
        about: transfer({ time, space: last.space, field }, last.displacements, wet).field,
      };
    } else if (linearisationGap(flow, field) > MAX_LINEARISATION_GAP) {
      cause = `its velocity still changes by over ${100 * MAX_LINEARISATION_GAP}%`;
      if (forCavities < MAX_FOR_CAVITIES && cavitationError(flow, field) > 0) forCavities++;
      flow = { ...flow, about: field };
    } else {
      gaps.finish(simulation.fallbacks);
      const fluid = completeStep(previous, flow, field);
      const hasEstimate = simulation.model.time?.tolerance && previous.earlier;
      const flowError = hasEstimate ? velocityChange(timeStep(problem, previous, time), field) : undefined;
      const diagnostics = { couplingIterations: coupling.iterations, flowError };
      return {
        time,
        solids,
        fluid,
        wet,
        traction,
        viscousShares: cracks.viscousShares,
        memory: { coupling: coupling.memory },
        diagnostics,
      };
    }
  }
  throw new SolveError(
    `the flow did not settle in ${MAX_LINEARISATIONS} linearisations: ${cause}. Try a smaller time.step or a finer grid.`,
  );
}
