import { type Point, pointAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { norm } from "../../geometry/vector.js";
import { type Displacements, displacementsOf } from "../../solid/displacements.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { type ClosedPart, gapVolumes, sharesOf } from "../interface/closed-parts.js";
import type { HandOver, Inflows } from "../interface/hand-over.js";
import type { SolidSolution } from "../state.js";

/** A steady flow has no step to turn a flux into a volume. It takes the relaxation time 12 μ (L / w)³ / G, at w = L / 10. */
const RELAXATION = 12e3;

/**
 * The unknowns that closed parts of cracks add to a partitioned iteration. Most of a junction's inflow is its share of
 * the part's swelling, which the displacement gives. The rest flows through the part, or fills a cavity. It is kept by
 * crack vertex, as the opening that it would add to all of the solid's cracks in a step. So the vector compares with a
 * displacement, and earlier secants stay good as the fronts move.
 */
export class ThroughFlow {
  /** By solid: where its crack vertices begin in the vector. */
  private readonly starts: number[] = [0];
  /** By solid: the length that stands for a unit of volume rate. */
  private readonly scales: readonly number[];
  private readonly volumesBefore: readonly (readonly number[])[];

  constructor(private readonly handOver: HandOver) {
    const { wet, step, previous } = handOver;
    this.scales = wet.walls.map(({ skin: { body } }, s) => {
      const { crackSpace, shearModulus } = body.discretisation;
      this.starts.push(this.starts[s] + (crackSpace?.meshVertices.length ?? 0));
      const duration = Number.isFinite(step) ? step : (RELAXATION * handOver.problem.viscosity) / shearModulus;
      return duration / crackArea(body);
    });
    this.volumesBefore = wet.walls.map(({ skin, closed }, s) =>
      gapVolumes(skin.body, closed, previous[s].displacement),
    );
  }

  /** That of the previous state, in the parts whose junctions have stayed where they were. */
  guess(): Float64Array {
    return this.pack(
      this.byJunction((part, s) => {
        const inflows = part.junctions.map(({ vertex }) => this.handOver.previous[s].crackLiquid?.inflows[vertex] ?? 0);
        const total = inflows.reduce((sum, inflow) => sum + inflow, 0);
        return sharesOf(part).map((share, j) => (inflows.includes(0) ? 0 : inflows[j] - share * total));
      }),
    );
  }

  inflows(displacements: Displacements, vector: Float64Array): Inflows {
    return this.swelling(displacements).map((own, s) =>
      own.map((inflow, j) => inflow + vector[this.starts[s] + this.handOver.junctions[s][j].vertex] / this.scales[s]),
    );
  }

  /** The inverse of `inflows`, for solids that have been solved with the hand-over's flows. */
  of(solids: readonly SolidSolution[]): Float64Array {
    const swelling = this.swelling(displacementsOf(solids));
    return this.pack(
      swelling.map(
        (own, s) => this.handOver.flows[s]?.inflowsOf(solids[s].state).map((inflow, j) => inflow - own[j]) ?? own,
      ),
    );
  }

  private swelling(displacements: Displacements): Inflows {
    const { wet, step } = this.handOver;
    const volumes = wet.walls.map(({ skin, closed }, s) => gapVolumes(skin.body, closed, displacements[s]));
    return this.byJunction((part, s, p) =>
      sharesOf(part).map((share) => (share * (volumes[s][p] - this.volumesBefore[s][p])) / step),
    );
  }

  private byJunction(values: (part: ClosedPart, solid: number, index: number) => number[]): Inflows {
    return this.handOver.wet.walls.map(({ closed }, s) =>
      Float64Array.from(closed.flatMap((part, p) => values(part, s, p))),
    );
  }

  private pack(inflows: Inflows): Float64Array {
    const vector = new Float64Array(this.starts[inflows.length]);
    this.handOver.junctions.forEach((junctions, s) => {
      for (const [j, { vertex }] of junctions.entries())
        vector[this.starts[s] + vertex] = this.scales[s] * inflows[s][j];
    });
    return vector;
  }
}

/** Of all the solid's cracks, undeformed; a length in 2D. Each facet is taken as the parallelogram at its first corner. */
function crackArea({ mesh, nodes }: SolidBody): number {
  const at = (vertex: number): Point => pointAt(nodes, vertex, mesh.dimension);
  return mesh.facets.reduce(
    (sum, { vertices, twin }, facet) => (twin > facet ? sum + norm(facetNormal(vertices.map(at))) : sum),
    0,
  );
}
