import { toughnessAt } from "../fracture/growth.js";
import { distance } from "../geometry/segment.js";
import type { Model } from "./model.js";
import type { SolidPart, State } from "./state.js";

/** A solid that loses this share of its wet surface has passed into something. */
const DRYING = 0.01;
/** A tip with less than this share of the toughness, as in a gentle start, needs no warning. */
const SLIGHT_LOAD = 0.01;
const DISAGREEMENT = 0.03;

/** Looks out for states whose numbers a user should not trust unawares. Each warning is given once. */
export class Lookout {
  private readonly given = new Set<string>();
  private readonly mostWet: number[] = [];
  private readonly wetBodies = new Set<number>();

  constructor(private readonly model: Model) {}

  check(state: State): string[] {
    const found = state.solids.flatMap((part, s) => [...this.checkTips(state, s), ...this.checkWetness(part, s)]);
    found.push(...this.checkObstacles(state));
    if (state.halved)
      found.push("a step failed and was taken in smaller ones. A smaller time.step may be more accurate.");
    const fresh = found.filter((warning) => !this.given.has(warning));
    for (const warning of fresh) this.given.add(warning);
    return fresh.map((warning) =>
      state.time > 0 ? `At t = ${state.time}, ${warning}` : warning[0].toUpperCase() + warning.slice(1),
    );
  }

  /** An obstacle that moves may yet come into the fluid, so it is judged at the end. */
  private checkObstacles({ time, wet }: State): string[] {
    const { obstacles } = this.model;
    for (const body of wet?.bodyOfPoint ?? []) this.wetBodies.add(body);
    const isLast = time >= (this.model.time?.end ?? 0);
    return obstacles.flatMap(({ name }, b) =>
      this.wetBodies.has(b) || (!isLast && obstacles.some(({ moves }) => moves))
        ? []
        : `the obstacle "${name}" touches no fluid. Check its position and units.`,
    );
  }

  private checkTips({ solids, tips }: State, s: number): string[] {
    const { fracture } = this.model.solids[s];
    return solids[s].body.mesh.tips.flatMap(({ name }, tip) => {
      const measure = tips?.[s][tip];
      if (!measure || (fracture && Math.abs(measure.J) < SLIGHT_LOAD * toughnessAt(measure, fracture))) return [];
      if (measure.closed)
        return `the faces of the crack at "${name}" pass through each other. There is no contact, and the tip does not grow while they do.`;
      if (measure.disagreement === Number.POSITIVE_INFINITY)
        return `the tip "${name}" lies so near to a support, a point force, another tip or another material that its J and K are unreliable.`;
      if (measure.disagreement > DISAGREEMENT)
        return `J at the tip "${name}" differs by more than ${100 * DISAGREEMENT}% between two domains, so it and K are unreliable. Try mesh.order 2 and a smaller mesh.tipSize.`;
      return [];
    });
  }

  private checkWetness({ body, load }: SolidPart, s: number): string[] {
    if (!load) return [];
    const { facets, vertices, dimension } = body.mesh;
    let wet = 0;
    load.facets.forEach((facet, i) => {
      if (facets[facet].crack >= 0) return;
      const [a, b] = facets[facet].vertices.map((v) => vertices.subarray(v * dimension, (v + 1) * dimension));
      wet += load.weights[i] * distance(a, b);
    });
    this.mostWet[s] = Math.max(this.mostWet[s] ?? 0, wet);
    const solid = `the solid "${body.problem.name}"`;
    if (this.mostWet[s] === 0) return [`${solid} touches no fluid. Check its position and units.`];
    if (wet >= (1 - DRYING) * this.mostWet[s]) return [];
    return [
      `${solid} has moved into another body or out of the grid's box. There is no contact, and that part of it carries no load.`,
    ];
  }
}
