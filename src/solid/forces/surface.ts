import type { BlockMatrix } from "../../linalg/block-matrix.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import { MOST_NODES } from "../../mesh/elements/table.js";
import type { SurfaceLoad } from "../problem.js";

/** Evaluates loads on the boundary, one point at a time. It is written for two dimensions, where a facet is a line. */
export class Surface {
  /** The facet's nodes, their shape functions, and the derivatives of those by ξ. */
  nodes: Int32Array = new Int32Array(0);
  readonly values: Float64Array = new Float64Array(MOST_NODES);
  private readonly slopes = new Float64Array(MOST_NODES);
  private readonly xi = new Float64Array(1);
  /** n |dx/dξ|, with the outward normal n. */
  readonly area: Float64Array = new Float64Array(2);
  /** What the last point of a load exerts. */
  readonly force: Float64Array = new Float64Array(2);

  constructor(private readonly mesh: NodalMesh) {}

  /** Without a displacement, `area` is that of the undeformed shape. */
  moveTo(facet: number, xi: number, displacement?: Float64Array): void {
    const { nodes } = this.mesh.facets[facet];
    this.nodes = nodes;
    this.xi[0] = xi;
    this.mesh.facetElement.evaluate(this.xi, this.values, this.slopes);
    this.area[0] = this.slopeOf(this.mesh.nodes, 1) + (displacement ? this.slopeOf(displacement, 1) : 0);
    this.area[1] = -this.slopeOf(this.mesh.nodes, 0) - (displacement ? this.slopeOf(displacement, 0) : 0);
  }

  moveToLoad(load: SurfaceLoad, point: number, displacement: Float64Array): void {
    this.moveTo(load.facets[point], load.coordinates[point], displacement);
    const push = load.pressures[point] * load.weights[point];
    for (let axis = 0; axis < 2; axis++) this.force[axis] = load.forces[2 * point + axis] - push * this.area[axis];
  }

  /** The undeformed position of the point. */
  position(): number[] {
    return [0, 1].map((axis) =>
      this.nodes.reduce((sum, node, a) => sum + this.values[a] * this.mesh.nodes[2 * node + axis], 0),
    );
  }

  /** force += factor × the load's nodal forces */
  addForce(load: SurfaceLoad, displacement: Float64Array, factor: number, force: Float64Array): void {
    for (let point = 0; point < load.facets.length; point++) {
      this.moveToLoad(load, point, displacement);
      for (let a = 0; a < this.nodes.length; a++) {
        force[2 * this.nodes[a]] += factor * this.values[a] * this.force[0];
        force[2 * this.nodes[a] + 1] += factor * this.values[a] * this.force[1];
      }
    }
  }

  /** matrix += factor × the derivative of those forces by the displacement, which turns and stretches the surface. */
  addStiffness(load: SurfaceLoad, factor: number, matrix: BlockMatrix): void {
    for (let point = 0; point < load.facets.length; point++) {
      const push = factor * load.pressures[point] * load.weights[point];
      if (push === 0) continue;
      this.moveTo(load.facets[point], load.coordinates[point]);
      for (let a = 0; a < this.nodes.length; a++) {
        for (let b = 0; b < this.nodes.length; b++) {
          const block = matrix.offset(this.nodes[a], this.nodes[b]);
          matrix.values[block + 1] -= push * this.values[a] * this.slopes[b];
          matrix.values[block + 2] += push * this.values[a] * this.slopes[b];
        }
      }
    }
  }

  private slopeOf(field: Float64Array, axis: number): number {
    const { nodes, slopes } = this;
    let sum = 0;
    for (let a = 1; a < nodes.length; a++) sum += slopes[a] * (field[2 * nodes[a] + axis] - field[2 * nodes[0] + axis]);
    return sum;
  }
}
