// The faces of an increment of length Δ are tied by springs. At the distance x along it, and the tip's progress s,
//
//   t = κ (1 − s) / s · [[u]] / √(x (Δ − x))
//
// Closed, the faces bear t₀ ∝ 1/√x. Free, they open by δ₁ ∝ √(Δ − x). With κ such that t₀ / δ₁ is the spring at s = 1/2,
// they bear (1 − s) t₀ and open by s δ₁ under any load. So compliance, volume and energy are linear in s. In an infinite
// Hookean body κ = E′ / 8.
import { nearestRatio } from "../../geometry/segment.js";
import { pointAt } from "../../geometry/space.js";
import { minus, norm } from "../../geometry/vector.js";
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { oppositeIndex } from "../../mesh/elements/surface-tiles.js";
import { depthOf } from "../../mesh/solid-mesh.js";
import type { ForceTerm } from "../../solid/forces/force-term.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { forEachFacetPoint } from "../transfer/loads.js";
import { facetsAlong, incrementLength, type Release } from "./release.js";

/** Added to s, so that the springs are finite at s = 0. They then open by this share of δ₁. */
const INITIAL_OPENING = 1e-4;

/** A quadrature point of a pair of twin facets. */
interface TiePoint {
  readonly facet: number;
  readonly xi: ArrayLike<number>;
  /** The facet's nodes and then those opposite, with N and −N, which give the jump [[u]]. */
  readonly nodes: readonly number[];
  readonly shape: readonly number[];
  readonly area: number;
  /** x and Δ − x */
  readonly behind: number;
  readonly ahead: number;
}

export class Ties implements ForceTerm {
  private readonly points: TiePoint[] = [];
  private readonly dimension: number;
  /** κ (1 − s) / s */
  private readonly spring: number;

  constructor(
    private readonly body: SolidBody,
    private readonly release: Pick<Release, "increment" | "progress" | "stiffness">,
  ) {
    const { increment, progress, stiffness } = release;
    const length = incrementLength(release);
    const [dx, dy] = minus(increment[1], increment[0]);
    this.dimension = body.mesh.dimension;
    this.spring = (stiffness * (1 - progress)) / (progress + INITIAL_OPENING);
    for (const facet of facetsAlong(body.mesh, increment)) {
      const { twin } = body.mesh.facets[facet];
      const own = Array.from(body.facetNodes(facet));
      const opposite = own.map((node) => body.facetNodes(twin)[oppositeIndex(body.discretisation.nodal, node, twin)]);
      forEachFacetPoint(body, facet, ({ xi, weight }, map) => {
        const behind = length * nearestRatio(...increment, map.position());
        // Only the left face has points, so that [[u]] has one sign along the increment.
        if (behind === 0 || behind === length || dx * map.area[1] > dy * map.area[0]) return;
        const values = Array.from(map.values.subarray(0, own.length));
        const [nodes, shape] = [own.concat(opposite), values.concat(values.map((value) => -value))];
        this.points.push({ facet, xi, nodes, shape, area: weight * norm(map.area), behind, ahead: length - behind });
      });
    }
  }

  /** Each node of one face, and the node opposite. */
  get nodePairs(): Map<number, number> {
    return new Map(
      this.points.flatMap(({ nodes }) =>
        nodes.slice(0, nodes.length / 2).map((node, a) => [node, nodes[a + nodes.length / 2]] as const),
      ),
    );
  }

  addResidual(unknowns: Float64Array, residual: Float64Array): void {
    for (const point of this.points) {
      const factor = this.spring * weightOf(point);
      this.addPair(point, this.jumpAt(point, unknowns), factor, residual);
    }
  }

  addTangent(_unknowns: Float64Array, matrix: BlockMatrix): void {
    const { dimension } = this;
    for (const point of this.points) {
      const { nodes, shape } = point;
      const factor = this.spring * weightOf(point);
      nodes.forEach((node, a) => {
        const offsets = matrix.offsets(node, nodes);
        for (let b = 0; b < nodes.length; b++)
          for (let k = 0; k < dimension; k++)
            matrix.values[offsets[b] + k * (dimension + 1)] += factor * shape[a] * shape[b];
      });
    }
  }

  /** The energy that the springs hold. */
  energy(displacement: Float64Array): number {
    const squares = this.points.map((point) => weightOf(point) * norm(this.jumpAt(point, displacement)) ** 2);
    return (this.spring * squares.reduce((sum, square) => sum + square, 0)) / 2;
  }

  /**
   * The energy that the springs give up for a unit of new crack area: −∂(energy)/∂s over the increment's area. Only the
   * part of [[u]] that is linear in x counts. That has 99% of the energy of δ₁, and little of the mesh's roughness.
   */
  releaseRate(displacement: Float64Array): number {
    const { release } = this;
    let squaredJump = 0;
    for (const mode of this.linearModes()) {
      for (let k = 0; k < this.dimension; k++) {
        const moment = this.integral((at) => mode(at.ahead) * this.jumpAt(at, displacement)[k]);
        squaredJump += moment ** 2 / this.integral((at) => mode(at.ahead) ** 2);
      }
    }
    const slope = (release.stiffness * (1 + INITIAL_OPENING)) / (release.progress + INITIAL_OPENING) ** 2;
    return (slope * squaredJump) / (2 * incrementLength(release) * depthOf(this.body.mesh));
  }

  /**
   * The κ at which the release rate starts at `force`, if the closed faces bear the nodal forces `borne`. Unless they end
   * on a boundary they turn about their far end, where they share a node.
   */
  stiffnessFor(force: number, borne: Float64Array, isLast: boolean): number {
    const { body, dimension } = this;
    const { increment } = this.release;
    const length = incrementLength(this.release);
    const { nodePairs } = this;
    let squaredLoad = 0;
    for (const mode of isLast ? this.linearModes() : [Math.sqrt]) {
      const atNode = (node: number): number =>
        mode(length * (1 - nearestRatio(...increment, pointAt(body.nodes, node, dimension))));
      const size = this.integral(
        ({ nodes, shape }) =>
          nodes.slice(0, nodes.length / 2).reduce((sum, node, a) => sum + shape[a] * atNode(node), 0) ** 2,
      );
      for (let k = 0; k < dimension; k++) {
        let moment = 0;
        for (const [node, opposite] of nodePairs)
          moment += (atNode(node) * (borne[node * dimension + k] - borne[opposite * dimension + k])) / 2;
        squaredLoad += moment ** 2 / size;
      }
    }
    return squaredLoad / (2 * length * depthOf(body.mesh) * force);
  }

  /** The nodal forces of t₀ = 1/√x, normal to the faces; and twice the energy that it gives springs with κ = 1 at s = 1/2. */
  closingLoad(displacement: Float64Array): { force: Float64Array; inSprings: number } {
    const { nodal, finiteStrain } = this.body.discretisation;
    const map = new FacetMap(nodal);
    const force = new Float64Array(nodal.nodes.length);
    let inSprings = 0;
    for (const point of this.points) {
      map.moveTo(point.facet, point.xi, finiteStrain ? displacement : undefined);
      this.addPair(point, map.area, point.area / Math.sqrt(point.behind) / norm(map.area), force);
      inSprings += point.area * Math.sqrt(point.ahead / point.behind);
    }
    return { force, inSprings };
  }

  /** A constant and a linear function of Δ − x, orthogonal under the springs' weight. */
  private linearModes(): ((ahead: number) => number)[] {
    const centre = this.integral(({ ahead }) => ahead) / this.integral(() => 1);
    return [() => 1, (ahead) => ahead - centre];
  }

  private integral(of: (point: TiePoint) => number): number {
    return this.points.reduce((sum, point) => sum + weightOf(point) * of(point), 0);
  }

  private jumpAt({ nodes, shape }: TiePoint, displacement: Float64Array): Float64Array {
    const { dimension } = this;
    const jump = new Float64Array(dimension);
    for (let a = 0, half = nodes.length / 2; a < half; a++)
      for (let k = 0; k < dimension; k++)
        jump[k] += shape[a] * (displacement[nodes[a] * dimension + k] - displacement[nodes[a + half] * dimension + k]);
    return jump;
  }

  /** Adds factor · vector on the facet, and the opposite on its twin. */
  private addPair({ nodes, shape }: TiePoint, vector: Float64Array, factor: number, force: Float64Array): void {
    for (let a = 0; a < nodes.length; a++)
      for (let k = 0; k < this.dimension; k++) force[nodes[a] * this.dimension + k] += factor * shape[a] * vector[k];
  }
}

function weightOf({ area, behind, ahead }: TiePoint): number {
  return area / Math.sqrt(behind * ahead);
}
