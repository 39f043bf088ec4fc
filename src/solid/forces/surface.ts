import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import type { NodalMesh } from "../../mesh/elements/nodal-mesh.js";
import type { SurfaceLoad } from "../problem.js";

/** Evaluates loads on the boundary, one point at a time. */
export class Surface extends FacetMap {
  /** What the last point of a load exerts. */
  readonly force: Float64Array;
  private readonly xi = new Float64Array(2);

  constructor(mesh: NodalMesh) {
    super(mesh);
    this.force = new Float64Array(mesh.dimension);
  }

  moveToLoad(load: SurfaceLoad, point: number, displacement: Float64Array): void {
    const { dimension } = this.mesh;
    for (let k = 0; k < dimension - 1; k++) this.xi[k] = load.coordinates[point * (dimension - 1) + k];
    this.moveTo(load.facets[point], this.xi, displacement);
    const push = load.pressures[point] * load.weights[point];
    for (let axis = 0; axis < dimension; axis++)
      this.force[axis] = load.forces[dimension * point + axis] - push * this.area[axis];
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
}
