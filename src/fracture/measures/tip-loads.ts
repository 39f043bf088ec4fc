import { substanceOf } from "../../solid/discretisation.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { TipGauge } from "./tip-gauge.js";

/** The forces besides the stress that act on a solid at one time. */
export interface TipLoads {
  readonly onSurface: readonly SurfaceLoad[];
  /** At each node, per unit mass. */
  readonly bodyForce: Float64Array | undefined;
}

/** Exact for the product of a quadratic field, its gradient and q. */
const DEGREE = 4;

/** Visits the domain's quadrature points with ρ (ü − b) dV, unless the solid has no mass. */
export function inMass(gauge: TipGauge, { bodyForce }: TipLoads, visit: (force: number[]) => void): void {
  const { body, state, map, domain } = gauge;
  const { density } = substanceOf(body.problem, body.mesh, domain.cells[0]);
  if (density === 0) return;
  gauge.inCells(DEGREE, (volume) => {
    const force = [0, 0, 0];
    for (let i = 0; i < body.mesh.dimension; i++)
      force[i] =
        density * volume * (map.interpolate(state.acceleration, i) - (bodyForce ? map.interpolate(bodyForce, i) : 0));
    visit(force);
  });
}
