import type { FluidProblem } from "../../../fluid/problem.js";
import type { Grid } from "../../../mesh/background/grid.js";
import { surfaceVelocity } from "../../../solid/time/surface-velocity.js";
import type { WetInterface } from "../../interface/wet-interface.js";
import type { Model } from "../../model.js";
import type { SolidSolution, State } from "../../state.js";
import { timeAfter } from "../../time/schedule.js";
import { roundingFlux } from "../rounding-flux.js";
import { type Finding, findingOf, type ResolutionRule, RULES } from "./findings.js";
import { gapFindings } from "./gaps.js";
import { beyondLaminar } from "./laminar.js";
import { flowSpeeds, givenSpeeds, type Speeds } from "./speeds.js";
import { measureBodies, type WetBody } from "./wet-bodies.js";

/** Velocities that differ by less than this share are equal within the solver's error. */
const UNIFORM = 1e-8;
/** A flow that passes through the whole box this often in a step, as in creep, is quasi-steady. */
const QUASI_STEADY_PASSES = 10;

/** How well grid, step and model suit a flow. */
export interface Resolution {
  readonly findings: readonly Finding[];
  /** A warning's text, if the flow is beyond the laminar model. */
  readonly turbulence?: string;
}

/** Measures how finely grid and step resolve a run's flow. A cell of order 2 counts as two. */
export class ResolutionMonitor {
  private last: { readonly wet: WetInterface; readonly bodies: readonly WetBody[] } | undefined;

  constructor(private readonly problem: FluidProblem | undefined) {}

  /** `row` is that of the history, from 1. Collective over all ranks. */
  measure({ time, fluid, wet, solids, diagnostics: { massBalance } }: State, row: number): Resolution {
    const { problem } = this;
    if (!problem || !fluid || !wet) return { findings: [] };
    const { grid, order = 1, density, viscosity } = problem;
    if (this.last?.wet !== wet) this.last = { wet, bodies: measureBodies(wet, time) };
    const wallVelocity = wet.wallVelocity(
      time,
      solids.map(({ state }) => surfaceVelocity(state)),
    );
    const speeds = flowSpeeds(problem, fluid, wallVelocity);
    const { bodies } = this.last;
    const widths = grid.box.max.map((max, axis) => max - grid.box.min[axis]);
    const section = widths.reduce((a, b) => a * b) / Math.max(...widths);
    const flowsPast = speeds.relative * section > roundingFlux(problem, fluid) && !isUniform(speeds);
    const findings = flowsPast
      ? [...bodyFindings(problem, bodies, speeds, time), ...gapFindings(problem, fluid, wallVelocity)]
      : [];
    const turbulence = beyondLaminar(problem, bodies, speeds);
    const measures: [ResolutionRule, number][] = [[RULES.reynolds, (density * speeds.variation) / order / viscosity]];
    const step = fluid.earlier && time - fluid.earlier.time;
    const isQuasiSteady = step && speeds.greatest * step > QUASI_STEADY_PASSES * Math.max(...widths);
    if (step && !isQuasiSteady) measures.push([RULES.flowCourant, speeds.rate * order * step]);
    if (step && solids.length > 0)
      measures.push([RULES.solidCourant, Math.max(...solids.map((solid) => rateOf(solid, grid))) * order * step]);
    // The first two steps do not resolve a start from rest, and the flux that scales the defect is then nearly zero.
    if (massBalance && solids.length > 0 && row > 2) measures.push([RULES.massDefect, Math.abs(massBalance.defect)]);
    return { findings: [...findings, ...measures.map(([rule, value]) => findingOf(rule, value, time))], turbulence };
  }
}

/** The resolution that follows from the first cut and the prescribed velocities, in the first `steps` or in all. */
export function resolutionBeforeSolving(model: Model, wet: WetInterface | undefined, steps?: number): Resolution {
  const { fluid, solids, time } = model;
  if (!fluid || !wet) return { findings: [] };
  const bodies = measureBodies(wet, time ? timeAfter(time, 1) : 0);
  const speeds = givenSpeeds(model, fluid, wet, steps);
  const openSides = fluid.sides.filter(({ isOpen }) => isOpen);
  const mayFlowPast = solids.length > 0 || openSides.length > 1 || !isUniform(speeds);
  const findings = mayFlowPast ? bodyFindings(fluid, bodies, speeds, 0) : [];
  return { findings, turbulence: beyondLaminar(fluid, bodies, speeds) };
}

/** Any grid resolves a fluid at rest, or one that moves uniformly with its bodies. */
function isUniform({ relative, greatest }: Speeds): boolean {
  return relative <= UNIFORM * greatest;
}

function bodyFindings(problem: FluidProblem, bodies: readonly WetBody[], speeds: Speeds, time: number): Finding[] {
  const { order = 1, density, viscosity } = problem;
  const findings: Finding[] = [];
  for (const { name, cellSize, thickness } of bodies) {
    const named = (rule: ResolutionRule): ResolutionRule => ({ ...rule, label: `${rule.label} "${name}"` });
    if (thickness) findings.push(findingOf(named(RULES.across), thickness.cells * order, time, thickness.place));
    const reynolds = (density * speeds.greatest * (cellSize ?? 0)) / order / viscosity;
    if (cellSize) findings.push(findingOf(named(RULES.wallReynolds), reynolds, time));
  }
  return findings;
}

/** The greatest |v| / h along any axis, over a solid's nodes in the box. */
function rateOf({ body, state }: SolidSolution, grid: Grid): number {
  const { dimension, box, lines } = grid;
  let most = 0;
  for (let first = 0; first < body.nodes.length; first += dimension) {
    let [rate, isInside] = [0, true];
    for (let axis = 0, i = first; axis < dimension; axis++, i++) {
      const x = body.nodes[i] + state.displacement[i];
      const line = grid.locateAlong(axis, x);
      rate = Math.max(rate, Math.abs(state.velocity[i]) / (lines[axis][line + 1] - lines[axis][line]));
      isInside &&= x >= box.min[axis] && x <= box.max[axis];
    }
    if (isInside) most = Math.max(most, rate);
  }
  return most;
}
