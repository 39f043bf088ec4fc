import type { Element } from "../../mesh/elements/element.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import { elementOf, MAX_NODES } from "../../mesh/elements/table.js";
import type { FacetPair } from "../../solid/crack-space.js";
import { massRule } from "../../solid/forces/cell-rules.js";

/** A quadrature point of a facet: its nodes' N_b and ∂N_b/∂ξ, and the linear functions φ_a of its corners. */
export interface FacetPoint {
  readonly xi: Float64Array;
  readonly weight: number;
  readonly shape: Float64Array;
  readonly derivatives: Float64Array;
  readonly linear: Float64Array;
}

const pointsByElement = new Map<Element, readonly FacetPoint[]>();

export function facetPoints(element: Element): readonly FacetPoint[] {
  const { dimension, vertexCount, nodes } = element;
  const pointAt = (xi: Float64Array, q: number): FacetPoint => {
    const [shape, linear] = [new Float64Array(nodes.length), new Float64Array(vertexCount)];
    const derivatives = new Float64Array(nodes.length * dimension);
    elementOf(dimension, vertexCount, 1).evaluate(xi, linear, derivatives);
    element.evaluate(xi, shape, derivatives);
    return { xi, weight: massRule(element).weights[q], shape, derivatives, linear };
  };
  const points = pointsByElement.get(element) ?? massRule(element).localPoints.map(pointAt);
  pointsByElement.set(element, points);
  return points;
}

const MAX_CORNERS = 4;

/**
 * The gap between a facet and its twin. Corner a has the volume V_a = ∫ φ_a ⟦u⟧ · n da, with the jump ⟦u⟧ from the facet
 * to its twin, on the surface midway between them. At small strain that is the undeformed surface.
 */
export class GapGeometry {
  /** V_a, after `measure`. */
  readonly volumes: Float64Array = new Float64Array(MAX_CORNERS);
  /** After `differentiate`, at `slot(a, face, b)`: ∂V_a/∂u_b, and ∂f_b/∂p_a of the force f that a pressure p exerts. */
  readonly volumeSlopes: Float64Array = new Float64Array(MAX_CORNERS * 2 * MAX_NODES * 3);
  readonly forceSlopes: Float64Array = new Float64Array(MAX_CORNERS * 2 * MAX_NODES * 3);
  private readonly jump = new Float64Array(3);
  /** ∂x/∂ξ₀ and ∂x/∂ξ₁ of the middle surface, and ∂⟦u⟧/∂ξ. In 2D the second tangent is the unit depth. */
  private readonly tangents = new Float64Array(6);
  private readonly jumpSlopes = new Float64Array(6);
  private readonly normal = new Float64Array(3);

  constructor(
    private readonly nodal: NodalMesh,
    private readonly finiteStrain: boolean,
  ) {}

  /** The first of three numbers for node b of the facet (face 0) or of its twin (face 1). */
  slot(a: number, face: number, b: number): number {
    return 3 * ((2 * a + face) * MAX_NODES + b);
  }

  measure(pair: FacetPair, displacement: Float64Array): Float64Array {
    this.volumes.fill(0);
    for (const point of facetPoints(this.nodal.facets[pair.facet].element)) {
      const volume = point.weight * this.openingAt(pair, point, displacement);
      for (let a = 0; a < point.linear.length; a++) this.volumes[a] += point.linear[a] * volume;
    }
    return this.volumes;
  }

  /** ⟦u⟧ · n |da/dξ| */
  private openingAt(pair: FacetPair, point: FacetPoint, displacement: Float64Array): number {
    const { jump, normal } = this;
    this.moveTo(pair, point, displacement);
    this.findNormal(0);
    return jump[0] * normal[0] + jump[1] * normal[1] + jump[2] * normal[2];
  }

  differentiate(pair: FacetPair, displacement: Float64Array): void {
    const { volumeSlopes, forceSlopes, normal } = this;
    volumeSlopes.fill(0);
    forceSlopes.fill(0);
    for (const point of facetPoints(this.nodal.facets[pair.facet].element)) {
      this.moveTo(pair, point, displacement);
      for (let face = 0; face < 2; face++) {
        const sign = 2 * face - 1;
        this.findNormal(sign / 2);
        this.addProducts(forceSlopes, point, face, sign, normal);
        this.findNormal(0);
        this.addProducts(volumeSlopes, point, face, sign, normal);
      }
      if (this.finiteStrain) this.addTurning(point);
    }
  }

  /** slopes += sign · weight · φ_a N_b · vector */
  private addProducts(slopes: Float64Array, point: FacetPoint, face: number, sign: number, vector: Float64Array): void {
    const { weight, linear, shape } = point;
    for (let a = 0; a < linear.length; a++)
      for (let b = 0, at = this.slot(a, face, 0); b < shape.length; b++)
        for (let i = 0; i < 3; i++) slopes[at++] += sign * weight * linear[a] * shape[b] * vector[i];
  }

  /** Either face's δu_b changes ⟦u⟧ · n by ½ (∂N_b/∂ξ₀ t₁ × ⟦u⟧ + ∂N_b/∂ξ₁ ⟦u⟧ × t₀) · δu_b. */
  private addTurning({ weight, linear, shape, derivatives }: FacetPoint): void {
    const { tangents: t, jump, volumeSlopes } = this;
    const isPlane = this.nodal.dimension === 2;
    for (let b = 0; b < shape.length; b++) {
      const along = derivatives[isPlane ? b : 2 * b];
      const across = isPlane ? 0 : derivatives[2 * b + 1];
      for (let i = 0; i < 3; i++) {
        const j = (i + 1) % 3;
        const k = (i + 2) % 3;
        const slope = along * (t[3 + j] * jump[k] - t[3 + k] * jump[j]) + across * (jump[j] * t[k] - jump[k] * t[j]);
        for (let a = 0; a < linear.length; a++)
          for (let face = 0; face < 2; face++)
            volumeSlopes[this.slot(a, face, b) + i] += (weight * linear[a] * slope) / 2;
      }
    }
  }

  private moveTo({ nodes, opposite }: FacetPair, { shape, derivatives }: FacetPoint, u: Float64Array): void {
    const { dimension, nodes: X } = this.nodal;
    const { jump, tangents, jumpSlopes } = this;
    jump.fill(0);
    tangents.fill(0);
    jumpSlopes.fill(0);
    if (dimension === 2) tangents[5] = 1;
    for (let b = 0; b < nodes.length; b++) {
      for (let i = 0; i < dimension; i++) {
        const own = nodes[b] * dimension + i;
        const first = nodes[0] * dimension + i;
        const across = u[opposite[b] * dimension + i] - u[own];
        const position = X[own] - X[first] + (this.finiteStrain ? u[own] - u[first] + across / 2 : 0);
        jump[i] += shape[b] * across;
        for (let k = 0; k < dimension - 1; k++) {
          tangents[3 * k + i] += derivatives[b * (dimension - 1) + k] * position;
          if (this.finiteStrain) jumpSlopes[3 * k + i] += derivatives[b * (dimension - 1) + k] * across;
        }
      }
    }
  }

  /** t₀ × t₁ of the surface that lies `offset` · ⟦u⟧ from the middle one. It points from the facet to its twin. */
  private findNormal(offset: number): void {
    const { tangents: t, jumpSlopes: s, normal } = this;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      normal[i] =
        (t[j] + offset * s[j]) * (t[3 + k] + offset * s[3 + k]) -
        (t[k] + offset * s[k]) * (t[3 + j] + offset * s[3 + j]);
    }
  }
}
