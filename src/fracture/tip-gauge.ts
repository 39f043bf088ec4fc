import type { CellMap } from "../mesh/elements/cell-map.js";
import { pointOf, stressRule } from "../solid/forces/cell-rules.js";
import { Surface } from "../solid/forces/surface.js";
import type { SurfaceLoad } from "../solid/problem.js";
import type { SolidBody } from "../solid/solid-body.js";
import type { SolidState } from "../solid/state.js";
import { StressGauge } from "../solid/stress-gauge.js";
import type { TipDomain } from "./tip-domain.js";

/** Reads the factors of the J-integrand at one point of a tip's domain, in the plane. */
export class TipGauge {
  readonly map: CellMap;
  /** On a facet: the outward unit normal N and |dX/dξ|, both undeformed. */
  readonly normal: number[] = [0, 0];
  area = 0;
  private readonly stress: StressGauge;
  private readonly surface: Surface;
  /** R − I of the domain's mean rotation R, in the layout of the displacement gradient. */
  private readonly rotation = new Float64Array(9);

  constructor(
    body: SolidBody,
    private readonly state: SolidState,
    private readonly domain: TipDomain,
  ) {
    this.stress = new StressGauge(body.parts, state.displacement);
    this.map = this.stress.map;
    this.surface = new Surface(body.parts.nodal);
    this.findRotation();
  }

  moveTo(cell: number, xi: ArrayLike<number>): void {
    this.stress.moveTo(cell, xi);
  }

  moveToFacet(facet: number, xi: number): void {
    const { cell, side } = this.map.mesh.facets[facet];
    const element = this.map.mesh.elements[cell];
    const [from, to] = element.edges[side].map((vertex) => element.nodes[vertex]);
    this.moveTo(
      cell,
      from.map((x, axis) => x + xi * (to[axis] - x)),
    );
    this.surface.moveTo(facet, xi);
    this.area = Math.hypot(...this.surface.area);
    for (let k = 0; k < 2; k++) this.normal[k] = this.surface.area[k] / this.area;
  }

  /** Moves to a point of the load, and returns the force that it exerts. */
  moveToLoad(load: SurfaceLoad, point: number): number[] {
    this.moveToFacet(load.facets[point], load.coordinates[point]);
    this.surface.moveToLoad(load, point, this.state.displacement);
    return Array.from(this.surface.force);
  }

  /** q */
  weight(): number {
    return this.map.interpolate(this.domain.weight, 0, 1);
  }

  /** ∇q */
  weightGradient(): number[] {
    const { first, count, gradients, mesh } = this.map;
    const slope = [0, 0];
    for (let a = 0; a < count; a++) {
      for (let k = 0; k < 2; k++) slope[k] += gradients[2 * a + k] * this.domain.weight[mesh.cellNodes[first + a]];
    }
    return slope;
  }

  /** Ψ */
  energy(): number {
    return this.stress.material.energy(this.stress.gradient);
  }

  /** P v */
  tractionOn([x, y]: readonly number[]): number[] {
    const P = this.stress.firstPiola;
    return [P[0] * x + P[1] * y, P[3] * x + P[4] * y];
  }

  /**
   * (F − R)ᵀ f. Equilibrium makes J the same for any constant in place of R; the local rotation keeps every term
   * of second order in the strain, so that no large ones have to cancel.
   */
  pullBack([x, y]: readonly number[]): number[] {
    const { gradient: H } = this.stress;
    const { rotation } = this;
    return [0, 1].map((k) => (H[k] - rotation[k]) * x + (H[3 + k] - rotation[3 + k]) * y);
  }

  /** |F T| − 1 along the facet's tangent T, or its linear part at small strain. */
  strainAlongFacet(): number {
    const { tangent, change } = this.alongFacet();
    const linear = tangent[0] * change[0] + tangent[1] * change[1];
    if (!this.stress.material.finiteStrain) return linear;
    const squared = 2 * linear + change[0] ** 2 + change[1] ** 2;
    return squared / (1 + Math.sqrt(1 + squared));
  }

  /** The nominal stress that does work on that strain. */
  stressAlongFacet(): number {
    const { tangent, change } = this.alongFacet();
    const along = this.stress.material.finiteStrain ? tangent.map((x, k) => x + change[k]) : tangent;
    const traction = this.tractionOn(tangent);
    return (traction[0] * along[0] + traction[1] * along[1]) / Math.hypot(...along);
  }

  /** T and H T */
  private alongFacet(): { tangent: number[]; change: number[] } {
    const H = this.stress.gradient;
    const [x, y] = [-this.normal[1], this.normal[0]];
    return { tangent: [x, y], change: [H[0] * x + H[1] * y, H[3] * x + H[4] * y] };
  }

  private findRotation(): void {
    const { gradient: H, material } = this.stress;
    let sine = 0;
    let cosine = 0;
    for (const cell of this.domain.cells) {
      const rule = stressRule(this.map.mesh.elements[cell]);
      rule.weights.forEach((weight, q) => {
        this.moveTo(cell, pointOf(rule, q));
        const share = weight * this.map.determinant * this.weight();
        sine += share * (H[3] - H[1]);
        cosine += share * (material.finiteStrain ? 2 + H[0] + H[4] : 2);
      });
    }
    const angle = Math.atan2(sine, cosine);
    const across = material.finiteStrain ? Math.sin(angle) : sine / cosine;
    const along = material.finiteStrain ? -2 * Math.sin(angle / 2) ** 2 : 0;
    this.rotation.set([along, -across, 0, across, along]);
  }
}
