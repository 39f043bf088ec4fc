import { outletsOf } from "../../fracture/crack-flow/injection.js";
import { drivingPeak } from "../../fracture/fatigue/warnings.js";
import { toughnessAt } from "../../fracture/toughness.js";
import { meanRotation } from "../../solid/rigid-motions.js";
import { fatigueWarnings } from "../fatigue.js";
import { initiationWarnings } from "../initiation.js";
import type { Model } from "../model.js";
import type { SolidSolution, State } from "../state.js";

/** A tip with less than this share of the toughness, as in a gentle start, needs no warning. */
const SLIGHT_LOAD = 0.01;
const MAX_DOMAIN_DEPENDENCE = 0.03;
/** A linear solid that turns by θ gains the share θ² of its volume: here 1%. */
const SMALL_ROTATION = 0.1;
/** The linear law is off by about the strain itself. */
const SMALL_STRAIN = 0.05;

export interface WarningMemory {
  readonly given: readonly string[];
  readonly wetBodies: readonly number[];
}

/** Warns of states that lie outside the model's assumptions. Each warning is given once. */
export class WarningLog {
  private readonly given = new Set<string>();
  private readonly wetBodies = new Set<number>();

  constructor(private readonly model: Model) {}

  get memory(): WarningMemory {
    return { given: [...this.given], wetBodies: [...this.wetBodies] };
  }

  resume({ given, wetBodies }: WarningMemory): void {
    for (const warning of given) this.given.add(warning);
    for (const body of wetBodies) this.wetBodies.add(body);
  }

  /** The new warnings. Those in `byName` contain numbers that change, so they are told apart by name. */
  check(state: State, byName: ReadonlyMap<string, string> = new Map()): string[] {
    const found = state.solids.flatMap((_, s) => this.checkTips(state, s));
    found.push(...this.checkWetness(state), ...this.checkLinearSolids(state), ...fatigueWarnings(this.model, state));
    found.push(...initiationWarnings(this.model, state), ...this.checkOutlets(state));
    const named = [...found.map((warning) => [warning, warning]), ...byName];
    const fresh = named.filter(([name]) => !this.given.has(name));
    for (const [name] of fresh) this.given.add(name);
    return fresh.map(([, warning]) =>
      state.time > 0 ? `At t = ${state.time}, ${warning}` : warning[0].toUpperCase() + warning.slice(1),
    );
  }

  /** An obstacle that moves may yet come into the fluid, so it is judged at the end. */
  private checkWetness({ time, wet }: State): string[] {
    const { obstacles, solids } = this.model;
    if (!wet) return [];
    for (const body of wet.wetBodies()) this.wetBodies.add(body);
    const isLast = time >= (this.model.time?.end ?? 0);
    const bodies = [
      ...obstacles.map(({ name }) => `obstacle "${name}"`),
      ...solids.map(({ problem }) => `solid "${problem.name}"`),
    ];
    return bodies.flatMap((body, b) =>
      this.wetBodies.has(b) || (!isLast && obstacles.some(({ moves }) => moves))
        ? []
        : `the ${body} touches no fluid. Check its position and units.`,
    );
  }

  private checkOutlets({ solids }: State): string[] {
    return solids.flatMap(({ body }, s) => {
      const { problem, injections = [] } = this.model.solids[s];
      if (injections.length === 0 || outletsOf(body, injections).length === 0) return [];
      return `a crack with liquid reaches the surface of "${problem.name}". The liquid flows out there, at pressure 0.`;
    });
  }

  /** A linear result is still right when scaled to a smaller load, unless a fluid sees the deformed shape. */
  private checkLinearSolids({ solids, wet }: State): string[] {
    const outcome = wet ? "are wrong" : "are right only if scaled to a smaller load";
    return solids.flatMap((solid) => {
      const { name, finiteStrain, nodal } = solid.body.discretisation;
      if (finiteStrain) return [];
      if (meanRotation(nodal, solid.state.displacement) > SMALL_ROTATION)
        return `the solid "${name}" turns too far for the linear model, so it swells and its results ${outcome}. Use neo-hookean.`;
      if (meanStrain(solid) > SMALL_STRAIN)
        return `the solid "${name}" has a strain of over ${100 * SMALL_STRAIN}%, too large for the linear model, so its results ${outcome}. Use neo-hookean.`;
      return [];
    });
  }

  private checkTips({ solids, tips, fatigue }: State, s: number): string[] {
    const { fracture } = this.model.solids[s];
    return solids[s].body.mesh.tips.flatMap(({ name }, tip) => {
      const now = tips?.[s][tip];
      const isSlight = now && fracture && Math.abs(now.J) < SLIGHT_LOAD * toughnessAt(now, fracture);
      const measure = isSlight ? drivingPeak(fatigue, s, tip) : now;
      if (!measure) return [];
      if (measure.closed && !this.model.contact)
        return `the faces of the crack at "${name}" pass through each other. Contact is off, and the tip does not grow while they do.`;
      if (measure.domainDependence === Number.POSITIVE_INFINITY)
        return `the tip "${name}" lies so near to a support, a point force, another tip or another material that its J and K are unreliable.`;
      if (measure.domainDependence > MAX_DOMAIN_DEPENDENCE)
        return `J at the tip "${name}" differs by more than ${100 * MAX_DOMAIN_DEPENDENCE}% between two domains, so it and K are unreliable. Try mesh.order 2 and a smaller mesh.tipSize.`;
      return [];
    });
  }
}

/** The root mean square over the volume of √(ε : ε), with the small strain ε. */
function meanStrain({ body, state }: SolidSolution): number {
  let [squares, whole] = [0, 0];
  body.discretisation.internalForces.visitPoints(state.displacement, (_cell, _point, H, volume) => {
    const shear = (H[1] + H[3]) ** 2 + (H[2] + H[6]) ** 2 + (H[5] + H[7]) ** 2;
    squares += volume * (H[0] ** 2 + H[4] ** 2 + H[8] ** 2 + shear / 2);
    whole += volume;
  });
  return Math.sqrt(squares / whole);
}
