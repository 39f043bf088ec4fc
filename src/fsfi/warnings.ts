import { distance } from "../geometry/segment.js";
import type { Model } from "./model.js";
import type { SolidPart, State } from "./state.js";

/** A solid that loses this share of its wet surface has passed into something. */
const DRYING = 0.01;
/** Faces that press together with less than this share of the toughness, as in a gentle start, need no warning. */
const SLIGHT_PRESSING = 0.01;

/** Looks out for states whose numbers a user should not trust unawares. Each warning is given once. */
export class Lookout {
  private readonly given = new Set<string>();
  private readonly mostWet: number[] = [];

  constructor(private readonly model: Model) {}

  check(state: State): string[] {
    const found = state.solids.flatMap((part, s) => {
      const least = SLIGHT_PRESSING * (this.model.solids[s].fracture?.toughness ?? 0);
      const closed = part.body.mesh.tips.filter((_, tip) => {
        const measure = state.tips?.[s][tip];
        return measure?.closed && Math.abs(measure.drivingForce) >= least;
      });
      return [
        ...closed.map(
          ({ name }) =>
            `the faces of the crack at "${name}" pass through each other. There is no contact, and the tip does not grow while they do.`,
        ),
        ...this.checkWetness(part, s),
      ];
    });
    if (state.halved)
      found.push("a step failed and was taken in smaller ones. A smaller time.step may be more accurate.");
    const fresh = found.filter((warning) => !this.given.has(warning));
    for (const warning of fresh) this.given.add(warning);
    return fresh.map((warning) =>
      state.time > 0 ? `At t = ${state.time}, ${warning}` : warning[0].toUpperCase() + warning.slice(1),
    );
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
