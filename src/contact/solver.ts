import { aitkenQuotient } from "../linalg/aitken.js";
import { solveComplementarity } from "../linalg/complementarity.js";
import { difference, largest } from "../linalg/vectors.js";
import { attempt, SolveError } from "../platform/errors.js";
import { type Displacements, displacementsOf, motionBetween } from "../solid/displacements.js";
import type { SurfaceLoad } from "../solid/problem.js";
import type { SolidBody } from "../solid/solid-body.js";
import type { SolidState } from "../solid/state.js";
import { joinLoads, scaledLoad } from "../solid/surface-load.js";
import type { ContactGeometry } from "./geometry.js";
import { type ContactLoads, type ContactPair, contactLoads, gapChange } from "./pair.js";
import { ContactSearch } from "./search.js";

/**
 * Bounds on the gaps' error, relative to the motion in the step. The aim is well below the coupling's tolerance. Where the
 * constraints are redundant the iteration may stall short of it, and the looser bound is accepted.
 */
const TOLERANCE = { aimed: 1e-6, accepted: 1e-4 };
/** A node whose gap is below this share of the step's motion belongs to the active set. */
const ACTIVE_GAP = 1e-2;
const MAX_ITERATIONS = 40;
/** After so many iterations a node that bears a force keeps its tile, so that it cannot cycle between two. */
const FREEZE_AFTER = 6;
const MIN_RELAXATION = 0.1;

/** For each node that touches something: whether it bears a force. */
export type ActiveSet = ReadonlyMap<string, boolean>;

/** The equations that contact constrains: solids, with or without a fluid. */
export interface ContactSystem<Solid> {
  solve(loads: ContactLoads): readonly Solid[];
  /** The linear response of that solution to further nodal forces. */
  respond(forces: readonly Float64Array[]): Displacements;
  /** Whether liquid in a crack keeps this facet from its twin, so that no pair is needed between two such facets. */
  isLubricated?(solid: number, facet: number): boolean;
}

export interface ContactStep {
  /** Omitted: contact is off. */
  readonly geometry?: ContactGeometry;
  /** At the step's start, with the last contact forces. */
  readonly solids: readonly {
    readonly body: SolidBody;
    readonly state: SolidState;
    readonly contact?: SurfaceLoad;
  }[];
  readonly times: readonly [from: number, to: number];
  readonly isStatic: boolean;
  /** The case's own tolerance. A stall within it is counted, but needs no warning. */
  readonly tolerance: number;
}

/**
 * Frictionless node-to-segment contact during one step: g ≥ 0, λ ≥ 0 and λ g = 0 for each pair's gap g and force λ.
 * Each iteration solves that as a linear complementarity problem, with the compliance ∂g/∂λ from the solids' own factors.
 */
export class ContactSolver {
  readonly bodies: readonly SolidBody[];
  activeSet: ActiveSet = new Map();
  private readonly before: Displacements;
  private readonly search: ContactSearch | undefined;
  private loads: ContactLoads;
  /** λ, by the pair's key. */
  private forces = new Map<string, number>();
  /** The last iteration's change of the nodal forces before relaxation, and its relaxation factor. */
  private last: { readonly change: readonly Float64Array[]; readonly relaxation: number } | undefined;

  constructor(private readonly step: ContactStep) {
    const { geometry, solids, times } = step;
    this.bodies = solids.map(({ body }) => body);
    this.before = displacementsOf(solids);
    this.loads = solids.map(({ contact }) => contact);
    if (!geometry || solids.length === 0) return;
    this.search = new ContactSearch(geometry, this.bodies, this.before, times);
  }

  /** Solves the system with the forces that keep its surfaces apart. Each call starts from those of the last. */
  enforce<Solid extends { readonly state: SolidState }>(system: ContactSystem<Solid>): readonly Solid[] {
    const { bodies, search } = this;
    const isDry = ({ ends }: ContactPair): boolean =>
      ends.length < 2 ||
      !ends.every(({ solid, facet }) => solid === ends[0].solid && system.isLubricated?.(solid, facet));
    let lastError = Number.POSITIVE_INFINITY;
    for (let iteration = 1; ; iteration++) {
      const solids =
        this.step.isStatic && iteration > 1 ? solveUnderContact(system, this.loads) : system.solve(this.loads);
      if (!search) return solids;
      const displacements = displacementsOf(solids);
      const motion = motionBetween(this.before, displacements);
      const pairs = search.pairsAt(displacements, this.forces, iteration > FREEZE_AFTER).filter(isDry);
      const forces = Float64Array.from(pairs, ({ key }) => this.forces.get(key) ?? 0);

      // The pairs have turned and slid since their forces were found, which by itself would move the solids.
      const shift = this.loads.some(Boolean) ? system.respond(this.changeTo(contactLoads(bodies, pairs, forces))) : [];
      const violations = pairs.map(({ gap }, i) => (forces[i] > 0 ? gap : Math.min(0, gap)));
      const error = largest([largest(violations), ...shift.map(largest)]);
      const isWithin = (tolerance: number): boolean => error <= tolerance * motion + search.rounding;
      const isStalled = iteration > FREEZE_AFTER && (error > lastError / 2 || iteration === MAX_ITERATIONS);
      lastError = error;
      if (isWithin(isStalled ? TOLERANCE.accepted : TOLERANCE.aimed)) {
        if (!isWithin(TOLERANCE.aimed)) {
          const warning = isWithin(this.step.tolerance) ? undefined : stallWarning(error / motion);
          bodies[0].solver.fallbacks.count("unsettledContact", warning);
        }
        this.activeSet = activeSetOf(pairs, forces, ACTIVE_GAP * motion + search.rounding);
        return solids;
      }
      if (iteration === MAX_ITERATIONS) {
        throw new SolveError(
          `The contact is still ${(error / motion).toPrecision(2)} of the solids' motion from settled after ${iteration} ` +
            "iterations. Try a smaller time.step or load, or contact: false if they need not touch.",
        );
      }

      const gaps = Float64Array.from(pairs, (pair) => pair.gap + (shift.length > 0 ? gapChange(pair, shift) : 0));
      const columnOf = (j: number): Float64Array => {
        const response = system.respond(this.nodalForces(contactLoads(bodies, [pairs[j]], [1])));
        return Float64Array.from(pairs, (pair) => gapChange(pair, response));
      };
      const found = solveComplementarity(gaps, forces, columnOf, (TOLERANCE.aimed * motion + search.rounding) / 2);
      if (!found) throw new SolveError("The contact forces could not be found. Try a smaller time.step.");
      this.forces = new Map(pairs.flatMap(({ key }, i) => (found[i] > 0 ? [[key, found[i]]] : [])));
      this.moveTowards(contactLoads(bodies, pairs, found), iteration > 2);
    }
  }

  /** The nodes that touch a surface at these displacements, or nearly do. */
  pairsAt(displacements: Displacements): ContactPair[] {
    return this.search?.pairsAt(displacements, this.forces, false) ?? [];
  }

  /** The factors lack the geometric stiffness of the contact forces, so the iteration overshoots. Aitken's rule relaxes it. */
  private moveTowards(loads: ContactLoads, relaxes: boolean): void {
    const change = this.changeTo(loads);
    let relaxation = 1;
    if (relaxes && this.last) {
      const [numerator, denominator] = aitkenQuotient(this.last.change, change);
      const aitken = (this.last.relaxation * numerator) / denominator;
      relaxation = aitken > 0 ? Math.min(1, Math.max(MIN_RELAXATION, aitken)) : 1;
    }
    this.last = { change, relaxation };
    this.loads = loads.map((load, s) =>
      joinLoads(scaledLoad(load, relaxation), scaledLoad(this.loads[s], 1 - relaxation)),
    );
  }

  private changeTo(loads: ContactLoads): Float64Array[] {
    const applied = this.nodalForces(this.loads);
    return this.nodalForces(loads).map((own, s) => difference(own, applied[s]));
  }

  private nodalForces(loads: ContactLoads): Float64Array[] {
    return this.bodies.map(({ discretisation, nodes }, s) => {
      const force = new Float64Array(nodes.length);
      if (loads[s]) discretisation.surfaceForces.addForce(loads[s], this.before[s], 1, force);
      return force;
    });
  }
}

/** The solids have already borne their full loads, so a failure here is due to contact, and its message says so. */
function solveUnderContact<Solid>(system: ContactSystem<Solid>, loads: ContactLoads): readonly Solid[] {
  const outcome = attempt(() => system.solve(loads));
  if (!(outcome instanceof SolveError)) return outcome;
  throw new SolveError(
    "The solids bear their full loads, but then overlap, and find no equilibrium with the forces of that contact. " +
      "Try a run in time, a smaller load, or contact: false if they need not touch.",
    { cause: outcome },
  );
}

function stallWarning(error: number): string {
  return (
    `the gaps in contact settled only to ${error.toExponential(1)} of the solids' motion. ` +
    "The aim is 1e-6, and up to 1e-4 is accepted."
  );
}

function activeSetOf(pairs: readonly ContactPair[], forces: Float64Array, within: number): ActiveSet {
  const active = new Map<string, boolean>();
  for (const [i, { node, gap }] of pairs.entries())
    if (gap <= within) active.set(node, active.get(node) || forces[i] > 0);
  return active;
}

/** Whether contact has begun or ended: a node bears a force in one set and is missing from the other. */
export function activeSetChanged(before: ActiveSet | undefined, after: ActiveSet | undefined): boolean {
  const isLost = (from: ActiveSet | undefined, to: ActiveSet | undefined): boolean =>
    [...(from ?? [])].some(([node, isPressed]) => isPressed && !to?.has(node));
  return isLost(before, after) || isLost(after, before);
}
