// The crack opening displacement behind a tip, and K by displacement correlation, thesis (A.1):
//
//   [[u]] = (8 K / E′) √(r / 2π),   with K_I from the opening and K_II from the sliding
import { inAxes } from "../../geometry/plane/lines.js";
import { vertexAt } from "../../geometry/space.js";
import { minus, norm } from "../../geometry/vector.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import type { Front } from "./front.js";

/** An overlap below this share of the tip's displacement is within the solver's tolerance. */
const OVERLAP_IN_ROUNDING = 1e-9;

/** Along a front all values are means. */
export class CrackOpening {
  constructor(
    private readonly body: SolidBody,
    private readonly state: SolidState,
    private readonly front: Front,
  ) {}

  /** K_I and K_II at the furthest pair of facets, since the cells nearer to the tip are too stiff. */
  correlate(modulus: number, heading: readonly number[]): number[] {
    const { front } = this;
    const ends = front.faces.map((pair) => front.endsOf(pair)).findLast(([left, right]) => left !== right);
    if (!ends) return [0, 0];
    const [sliding, opening] = inAxes(this.difference(...ends), heading);
    const r = front.distanceTo(ends[0]);
    return [opening, sliding].map((jump) => ((jump * modulus) / 8) * Math.sqrt((2 * Math.PI) / r));
  }

  /** The interpenetration of the facets at the tip, as a share of their displacement jump. */
  overlap(): number {
    const { body, front } = this;
    const [left, right] = front.endsOf(front.faces[0]);
    // A crack of one facet has no split vertex.
    if (left === right) return 0;
    const jump = this.difference(left, right);
    const [, near] = front.section.facets[front.faces[0][0]].vertices;
    const deformation = body.discretisation.finiteStrain ? this.difference(near, left) : [0, 0];
    const [nearRight] = front.section.facets[front.faces[0][1]].vertices;
    const onRight = body.discretisation.finiteStrain ? this.difference(nearRight, right) : [0, 0];
    const along = minus(vertexAt(front.section, near), vertexAt(front.section, left));
    const ahead = along.map((x, k) => x + (deformation[k] + onRight[k]) / 2);
    const overlap = (ahead[1] * jump[0] - ahead[0] * jump[1]) / norm(ahead);
    return overlap > OVERLAP_IN_ROUNDING * this.tipDisplacement() ? overlap / norm(jump) : 0;
  }

  /** Whether the load has a contact force, which has no quadrature weight, on the two pairs of facets at the tip. */
  isInContact({ facets, weights }: SurfaceLoad): boolean {
    const { front } = this;
    const near = front.faces.slice(0, 2).flat();
    const own = new Set(front.layers.flatMap((layer) => near.map((facet) => front.facetAbove(facet, layer))));
    return facets.some((facet, i) => weights[i] === 0 && own.has(facet));
  }

  tipDisplacement(): number {
    return norm(this.displacementOf(this.front.vertex));
  }

  private difference(first: number, second: number): number[] {
    return minus(this.displacementOf(first), this.displacementOf(second));
  }

  private displacementOf(vertex: number): number[] {
    const { front, state, body } = this;
    const at = (level: number): number => front.vertexAbove(vertex, level) * body.mesh.dimension;
    const mean = (k: number): number =>
      front.levels.reduce((sum, _, level) => sum + front.shareOf(level) * state.displacement[at(level) + k], 0);
    return [mean(0), mean(1)];
  }
}
