import type { NodalMesh } from "./nodal-mesh.js";
import { MOST_NODES } from "./table.js";

/** The map from local coordinates onto the boundary facets of a mesh, at one point at a time. */
export class FacetMap {
  /** The facet's nodes, their shape functions, and the derivatives of those by ξ. */
  nodes: Int32Array = new Int32Array(0);
  readonly values: Float64Array = new Float64Array(MOST_NODES);
  protected readonly slopes: Float64Array = new Float64Array(2 * MOST_NODES);
  /** ∂x/∂ξ₀ and ∂x/∂ξ₁. In 2D the second is the unit depth, along z. */
  protected readonly tangents: Float64Array = Float64Array.of(0, 0, 0, 0, 0, 1);
  /** n dA/dξ, with the outward normal n. */
  readonly area: Float64Array;

  constructor(protected readonly mesh: NodalMesh) {
    this.area = new Float64Array(mesh.dimension);
  }

  /** Without a displacement, `area` is that of the undeformed shape. */
  moveTo(facet: number, xi: ArrayLike<number>, displacement?: Float64Array): void {
    const { dimension } = this.mesh;
    const { nodes, element } = this.mesh.facets[facet];
    const { tangents: t, area } = this;
    this.nodes = nodes;
    element.evaluate(xi, this.values, this.slopes);
    for (let k = 0; k < dimension - 1; k++) {
      for (let axis = 0; axis < dimension; axis++) {
        t[3 * k + axis] =
          this.slopeOf(this.mesh.nodes, axis, k) + (displacement ? this.slopeOf(displacement, axis, k) : 0);
      }
    }
    area[0] = t[1] * t[5] - t[2] * t[4];
    area[1] = t[2] * t[3] - t[0] * t[5];
    if (dimension === 3) area[2] = t[0] * t[4] - t[1] * t[3];
  }

  /** The undeformed position of the point. */
  position(): number[] {
    const { dimension, nodes } = this.mesh;
    const position = new Array<number>(dimension).fill(0);
    for (let a = 0; a < this.nodes.length; a++)
      for (let axis = 0; axis < dimension; axis++)
        position[axis] += this.values[a] * nodes[dimension * this.nodes[a] + axis];
    return position;
  }

  private slopeOf(field: Float64Array, axis: number, k: number): number {
    const { nodes, slopes } = this;
    const { dimension } = this.mesh;
    const origin = field[dimension * nodes[0] + axis];
    let sum = 0;
    for (let a = 1; a < nodes.length; a++)
      sum += slopes[a * (dimension - 1) + k] * (field[dimension * nodes[a] + axis] - origin);
    return sum;
  }
}
