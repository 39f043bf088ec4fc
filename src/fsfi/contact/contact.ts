import { solveComplementarity } from "../../linalg/complementarity.js";
import { difference, largest } from "../../linalg/vectors.js";
import { SolveError } from "../../platform/errors.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { type Displacements, displacementsOf, motionBetween } from "../displacements.js";
import type { Model } from "../model.js";
import type { SolidPart, State } from "../state.js";
import { type Pushes, pushesOf, widening } from "./pair.js";
import { rigidParties } from "./parties.js";
import { PairSearch } from "./search.js";

/** Of the gaps, relative to the motion in the step. It is well below that of the coupling round it. */
const TOLERANCE = 1e-6;
/** A node within this share of that motion from a surface touches it. */
const TOUCHING = 1e-2;
const MOST_ITERATIONS = 30;
/** From here on a node that bears a force keeps its tile, so that it cannot go to and fro between two. */
const FREEZING = 6;

/** By node that touches something: whether it bears a force. */
export type Touching = ReadonlyMap<string, boolean>;

/** Solids, with or without a fluid, as contact sees them. */
export interface Pushable {
  solve(pushes: Pushes): readonly SolidPart[];
  /** How small further forces at the nodes would move that solution. */
  respond(forces: readonly Float64Array[]): Displacements;
}

/**
 * Frictionless contact during one step. Its forces are Lagrange multipliers, found from the solids' own factors, so no
 * stiffness has to be chosen and no node overlaps a surface.
 */
export class Contact {
  readonly bodies: readonly SolidBody[];
  touching: Touching = new Map();
  private readonly before: Displacements;
  private readonly search: PairSearch | undefined;
  private pushes: Pushes;
  /** By pair. */
  private forces = new Map<string, number>();

  constructor(model: Model, start: State, time: number) {
    this.bodies = start.solids.map(({ body }) => body);
    this.before = displacementsOf(start.solids);
    this.pushes = start.solids.map(({ contact }) => contact);
    if (model.contact && this.bodies.length > 0)
      this.search = new PairSearch(this.bodies, this.before, rigidParties(model, start.time, time));
  }

  /** Solves the system with the forces that keep its surfaces apart. Each call starts from those of the last. */
  enforce(system: Pushable): readonly SolidPart[] {
    const { bodies, search } = this;
    for (let iteration = 1; ; iteration++) {
      const solids = system.solve(this.pushes);
      if (!search) return solids;
      const displacements = displacementsOf(solids);
      const motion = motionBetween(this.before, displacements);
      const { rounding } = search;
      const tolerance = TOLERANCE * motion + rounding;
      const pairs = search.pairsAt(displacements, this.forces, iteration > FREEZING);
      const forces = Float64Array.from(pairs, ({ key }) => this.forces.get(key) ?? 0);

      // The pairs have turned and slid since their forces were found, which by itself would move the solids.
      const applied = this.pushes.some(Boolean) && this.nodalForces(this.pushes);
      const shift =
        applied &&
        system.respond(this.nodalForces(pushesOf(bodies, pairs, forces)).map((own, s) => difference(own, applied[s])));
      const misses = pairs.map(({ gap }, i) => (forces[i] > 0 ? gap : Math.min(0, gap)));
      const error = Math.max(largest(misses), shift ? largest(shift.map(largest)) : 0);
      if (error <= tolerance) {
        const near = pairs.flatMap(({ node, gap }, i) =>
          gap <= TOUCHING * motion + rounding ? [[node, forces[i] > 0] as const] : [],
        );
        this.touching = new Map(near.sort((a, b) => Number(a[1]) - Number(b[1])));
        return solids;
      }
      if (iteration === MOST_ITERATIONS) {
        throw new SolveError(
          `The contact is still ${(error / motion).toPrecision(2)} of the solids' motion from settled after ${iteration} ` +
            "iterations. Try a smaller time.step or load, or contact: false if they need not touch.",
        );
      }

      const gaps = Float64Array.from(pairs, (pair) => pair.gap + (shift ? widening(pair, shift) : 0));
      const columnOf = (j: number): Float64Array => {
        const response = system.respond(this.nodalForces(pushesOf(bodies, [pairs[j]], [1])));
        return Float64Array.from(pairs, (pair) => widening(pair, response));
      };
      const found = solveComplementarity(gaps, forces, columnOf, tolerance / 2);
      this.forces = new Map(pairs.flatMap(({ key }, i) => (found[i] > 0 ? [[key, found[i]]] : [])));
      this.pushes = pushesOf(bodies, pairs, found);
    }
  }

  private nodalForces(pushes: Pushes): Float64Array[] {
    return this.bodies.map(({ parts, nodes }, s) => {
      const force = new Float64Array(nodes.length);
      if (pushes[s]) parts.surface.addForce(pushes[s], this.before[s], 1, force);
      return force;
    });
  }
}

/** Whether a node has hit something, or has left something that it pressed on. */
export function hasJolted(before: Touching | undefined, after: Touching | undefined): boolean {
  const isLost = (from: Touching | undefined, to: Touching | undefined): boolean =>
    [...(from ?? [])].some(([node, isPressed]) => isPressed && !to?.has(node));
  return isLost(before, after) || isLost(after, before);
}
