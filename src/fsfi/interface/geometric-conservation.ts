// The discrete geometric conservation law: the flux through a solid's surface is the BDF2 rate of its volume. The
// `surfaceVelocity` alone misses that where the surface turns or stretches, so a rigid piece that is spun up would pump
// fluid. The remainder, exact in 2D and to leading order in 3D, is the normal velocity
//
//   −Δt (Δt + Δt₋₁) d₂ · ȧ(d₁ − Δt₋₁ d₂ / 2) / |a|
//
// with the displacement's divided differences d₁ and d₂, and the rate ȧ(v) of the area vector a under a velocity v. It is
// taken where the grid was cut. The flux is then the volume's rate linearised about the cut, so a cut that lags the
// solid loses fluid only to second order in the lag.
import { pointAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { difference } from "../../linalg/vectors.js";
import type { Displacements } from "../../solid/displacements.js";
import type { SolidStep } from "../../solid/time/solid-step.js";
import { dividedDifferences } from "../../solid/time/surface-velocity.js";
import type { SolidWall } from "./solid-wall.js";
import type { WetInterface } from "./wet-interface.js";

/** That velocity at each wall point of a cut. */
export function conservingVelocity(wet: WetInterface, steps: readonly SolidStep[]): Float64Array {
  const { walls, dimension } = wet.space;
  const correction = new Float64Array(walls.length * dimension);
  steps.forEach(({ previous, time }, s) => {
    const [h, last] = [time - previous.time, previous.lastStep];
    const { meanVelocity, secondDividedDifference } = dividedDifferences(previous, wet.displacements[s], h);
    const motion = meanVelocity.map((mean, i) => h * (mean - (last * secondDividedDifference[i]) / 2));
    const products = alongAreaChange(wet.walls[s], secondDividedDifference, motion);
    wet.walls[s].wet.forEach(({ index }, i) => {
      // A wall point's normal leaves the fluid, and so is opposite to a.
      for (let k = 0; k < dimension; k++)
        correction[index * dimension + k] = (h + last) * products[i] * walls[index].normal[k];
    });
  });
  return correction;
}

/**
 * What a solid's lag δ behind the cut leaves unbalanced, ∮ |δ · ȧ(δ)| / 2, over the volume that its surface sweeps in the
 * step or in the one before. It is the largest of all solids.
 */
export function lagDefect(wet: WetInterface, steps: readonly SolidStep[], displacements: Displacements): number {
  const shares = steps.map(({ previous }, s) => {
    const wall = wet.walls[s];
    const integral = (values: readonly number[]): number =>
      wall.wet.reduce((sum, { area }, i) => sum + area * Math.abs(values[i]), 0);
    const lag = difference(displacements[s], wet.displacements[s]);
    const motions = [
      difference(displacements[s], previous.displacement),
      previous.meanVelocity.map((mean) => mean * previous.lastStep),
    ];
    const swept = motions.map((motion) =>
      integral(wall.wet.map((point) => wall.along(point, motion, wet.space.walls[point.index].normal))),
    );
    const defect = integral(alongAreaChange(wall, lag, lag)) / 2;
    return defect && defect / Math.max(...swept);
  });
  return Math.max(0, ...shares);
}

/** field · ȧ(motion) / |a| at each wet point, on its flat tile. As a is at most quadratic, the central difference is exact. */
function alongAreaChange(wall: SolidWall, field: Float64Array, motion: Float64Array): number[] {
  const { vertices, dimension } = wall.skin.surface;
  const changes = new Map<readonly number[], number[]>();
  const changeOf = (nodes: readonly number[]): number[] => {
    const moved = (node: number, sign: number): number[] =>
      pointAt(vertices, node, dimension).map((x, k) => x + sign * motion[node * dimension + k]);
    const [behind, area, ahead] = [-1, 0, 1].map((sign) => facetNormal(nodes.map((node) => moved(node, sign))));
    const change = ahead.map((own, k) => (own - behind[k]) / (2 * Math.hypot(...area)));
    changes.set(nodes, change);
    return change;
  };
  return wall.wet.map((point) => wall.along(point, field, changes.get(point.tile.nodes) ?? changeOf(point.tile.nodes)));
}
