import { CellMap } from "../mesh/elements/cell-map.js";
import { pointOf } from "../quadrature/element-rule.js";
import { type Discretisation, requireNodalField } from "./discretisation.js";
import { stressRule } from "./forces/cell-rules.js";
import type { Material } from "./materials/material.js";
import { volumeChange } from "./materials/tensors.js";

/** Reads strain and stress at any point of a cell. Tensors are row-major 3 × 3. */
export class StressGauge {
  readonly map: CellMap;
  /** That of the cell. */
  material: Material;
  /** H = ∂u/∂X, with the strain of the thickness in plane stress. */
  readonly gradient: Float64Array = new Float64Array(9);
  readonly firstPiola: Float64Array = new Float64Array(9);

  constructor(
    private readonly parts: Discretisation,
    private readonly displacement: Float64Array,
  ) {
    requireNodalField(parts, displacement);
    this.map = new CellMap(parts.nodal);
    this.material = parts.materials[0];
  }

  /**
   * The solver keeps a cell whole only at its quadrature points, and its rim may fold next to a singularity.
   * There the nearest quadrature point lends its strain.
   */
  moveTo(cell: number, xi: ArrayLike<number>): void {
    this.material = this.parts.materials[cell];
    const { gradient, material } = this;
    this.measure(cell, xi);
    if (material.finiteStrain && !(volumeChange(gradient) > -1)) this.borrowGradient(cell, xi);
    material.stress(gradient, this.firstPiola);
  }

  private measure(cell: number, xi: ArrayLike<number>): void {
    const { map, gradient, material } = this;
    map.moveTo(cell, xi);
    map.gradientOf(this.displacement, gradient, 3);
    if (material.thicknessStrain) gradient[8] = material.thicknessStrain(gradient);
  }

  /** Takes the strain of the nearest quadrature point, and leaves the map where it was. */
  private borrowGradient(cell: number, xi: ArrayLike<number>): void {
    const rule = stressRule(this.map.mesh.elements[cell]);
    const distance = (point: Float64Array): number => Math.hypot(...point.map((x, axis) => x - xi[axis]));
    const points = Array.from(rule.weights, (_, q) => pointOf(rule, q));
    this.measure(
      cell,
      points.reduce((a, b) => (distance(b) < distance(a) ? b : a)),
    );
    this.map.moveTo(cell, xi);
  }
}
