import type { BlockMatrix } from "../linalg/block-matrix.js";
import { addScaled } from "../linalg/vectors.js";
import { SolveError } from "../platform/errors.js";
import { type Discretisation, requireNodalField } from "./discretisation.js";
import type { SurfaceLoad } from "./problem.js";

/** How a time scheme ties the acceleration to the displacement: ü = factor (u − coasting). */
export interface Inertia {
  readonly factor: number;
  readonly coasting: Float64Array;
}

/** The forces on a solid at one time, as functions of its displacement: M ü + f_int(u) − f_ext(u), thesis (2.30). */
export class Balance {
  /** The value of each held unknown. */
  readonly prescribed: Float64Array;
  private readonly deadForce: Float64Array;
  private readonly ownLoad: SurfaceLoad;
  private readonly acceleration: Float64Array;

  constructor(
    readonly parts: Discretisation,
    time: number,
    readonly inertia?: Inertia,
    nodalForce?: Float64Array,
  ) {
    this.prescribed = Float64Array.from(parts.held, ({ position, displacement }) => displacement(position, time));
    this.ownLoad = parts.loads.onSurface(time);
    this.deadForce = parts.loads.onNodes(time);
    const bodyForce = parts.loads.bodyForce(time);
    if (bodyForce) parts.mass.addForce(bodyForce, this.deadForce);
    if (nodalForce) addScaled(this.deadForce, 1, nodalForce);
    this.acceleration = new Float64Array(inertia ? inertia.coasting.length : 0);
  }

  /** Writes the force that is out of balance with the loads scaled by `level`. Throws if a cell is inside out. */
  residual(displacement: Float64Array, load: SurfaceLoad | undefined, level: number, residual: Float64Array): void {
    const { elasticity, mass, surface } = this.parts;
    const { deadForce, inertia, acceleration } = this;
    requireNodalField(this.parts, displacement);
    for (let i = 0; i < residual.length; i++) residual[i] = -level * deadForce[i];
    const inverted = elasticity.addForce(displacement, residual);
    if (inverted >= 0) throw new SolveError(`An element near ${elasticity.positionOf(inverted)} turns inside out.`);
    surface.addForce(this.ownLoad, displacement, -level, residual);
    if (load) surface.addForce(load, displacement, -level, residual);
    if (!inertia) return;
    const { factor, coasting } = inertia;
    for (let i = 0; i < residual.length; i++) acceleration[i] = factor * (displacement[i] - coasting[i]);
    mass.addForce(acceleration, residual);
  }

  /** The residual's derivative. The next assembly on the same mesh overwrites it. */
  tangent(displacement: Float64Array, load: SurfaceLoad | undefined, level: number): BlockMatrix {
    const { elasticity, mass, surface, matrix } = this.parts;
    matrix.values.fill(0);
    elasticity.addStiffness(displacement, matrix);
    surface.addStiffness(this.ownLoad, displacement, -level, matrix);
    if (load) surface.addStiffness(load, displacement, -level, matrix);
    if (this.inertia) mass.addTo(matrix, this.inertia.factor);
    return matrix;
  }
}
