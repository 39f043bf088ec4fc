import type { BlockMatrix } from "../../linalg/block-matrix.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import { MOST_NODES } from "../../mesh/elements/table.js";
import type { SurfaceLoad } from "../problem.js";

/** Evaluates loads on the boundary, one point at a time. */
export class Surface {
  /** The facet's nodes, their shape functions, and the derivatives of those by ξ. */
  nodes: Int32Array = new Int32Array(0);
  readonly values: Float64Array = new Float64Array(MOST_NODES);
  private readonly slopes = new Float64Array(2 * MOST_NODES);
  private readonly xi = new Float64Array(2);
  /** ∂x/∂ξ₀ and ∂x/∂ξ₁. In 2D the second is the unit depth, along z. */
  private readonly tangents = Float64Array.of(0, 0, 0, 0, 0, 1);
  /** n dA/dξ, with the outward normal n. */
  readonly area: Float64Array;
  /** What the last point of a load exerts. */
  readonly force: Float64Array;

  constructor(private readonly mesh: NodalMesh) {
    this.area = new Float64Array(mesh.dimension);
    this.force = new Float64Array(mesh.dimension);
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

  moveToLoad(load: SurfaceLoad, point: number, displacement: Float64Array): void {
    const { dimension } = this.mesh;
    for (let k = 0; k < dimension - 1; k++) this.xi[k] = load.coordinates[point * (dimension - 1) + k];
    this.moveTo(load.facets[point], this.xi, displacement);
    const push = load.pressures[point] * load.weights[point];
    for (let axis = 0; axis < dimension; axis++)
      this.force[axis] = load.forces[dimension * point + axis] - push * this.area[axis];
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

  /** force += factor × the load's nodal forces */
  addForce(load: SurfaceLoad, displacement: Float64Array, factor: number, force: Float64Array): void {
    const { dimension } = this.mesh;
    for (let point = 0; point < load.facets.length; point++) {
      this.moveToLoad(load, point, displacement);
      for (let a = 0; a < this.nodes.length; a++) {
        for (let axis = 0; axis < dimension; axis++)
          force[dimension * this.nodes[a] + axis] += factor * this.values[a] * this.force[axis];
      }
    }
  }

  /** matrix += factor × the derivative of those forces by the displacement, which turns and stretches the surface. */
  addStiffness(load: SurfaceLoad, displacement: Float64Array, factor: number, matrix: BlockMatrix): void {
    for (let point = 0; point < load.facets.length; point++) {
      const push = factor * load.pressures[point] * load.weights[point];
      if (push === 0) continue;
      this.moveToLoad(load, point, displacement);
      for (let a = 0; a < this.nodes.length; a++) {
        for (let b = 0; b < this.nodes.length; b++)
          this.addTurning(b, push * this.values[a], matrix.values, matrix.offset(this.nodes[a], this.nodes[b]));
      }
    }
  }

  /** Moving node b by δu changes −area by w × δu, with w = ∂N_b/∂ξ₀ ∂x/∂ξ₁ − ∂N_b/∂ξ₁ ∂x/∂ξ₀. */
  private addTurning(b: number, factor: number, values: Float64Array, block: number): void {
    const { slopes, tangents: t } = this;
    if (this.mesh.dimension === 2) {
      values[block + 1] -= factor * slopes[b];
      values[block + 2] += factor * slopes[b];
      return;
    }
    for (let axis = 0; axis < 3; axis++) {
      const w = factor * (slopes[2 * b] * t[3 + axis] - slopes[2 * b + 1] * t[axis]);
      const i = (axis + 1) % 3;
      const j = (axis + 2) % 3;
      values[block + 3 * i + j] -= w;
      values[block + 3 * j + i] += w;
    }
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
