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
import type { SolidState } from "../../solid/state.js";
import { dividedDifferences } from "../../solid/time/surface-velocity.js";
import type { WetInterface } from "./wet-interface.js";

/** That velocity at each wall point of a cut, for the step from the solids' `previous` states. */
export function conservingVelocity(wet: WetInterface, previous: readonly SolidState[]): Float64Array {
  const { walls, dimension } = wet.space;
  const correction = new Float64Array(walls.length * dimension);
  const secondDifferences = new Float64Array(correction.length);
  wet.walls.forEach((wall, s) => {
    const [h, last] = [wet.instant.time - previous[s].time, previous[s].lastStep];
    const { meanVelocity, secondDividedDifference } = dividedDifferences(previous[s], wet.displacements[s], h);
    const motion = meanVelocity.map((mean, i) => h * (mean - (last * secondDividedDifference[i]) / 2));
    wall.interpolate(secondDividedDifference, secondDifferences);
    const changes = new Map<readonly number[], number[]>();
    for (const { index, tile, facet } of wall.wet) {
      if (facet < 0) continue;
      const change = changes.get(tile.nodes) ?? areaChange(tile.nodes, wall.skin.surface.vertices, motion, dimension);
      changes.set(tile.nodes, change);
      const speed = change.reduce((sum, own, k) => sum + (h + last) * own * secondDifferences[index * dimension + k], 0);
      // A wall point's normal leaves the fluid, and so is opposite to a.
      for (let k = 0; k < dimension; k++) correction[index * dimension + k] = speed * walls[index].normal[k];
    }
  });
  return correction;
}

/** ȧ(motion) / |a| of a flat tile. The central difference is exact, since a is at most quadratic. */
function areaChange(nodes: readonly number[], vertices: Float64Array, motion: Float64Array, dimension: number): number[] {
  const [behind, area, ahead] = [-1, 0, 1].map((sign) =>
    facetNormal(nodes.map((node) => pointAt(vertices, node, dimension).map((x, k) => x + sign * motion[node * dimension + k]))),
  );
  return ahead.map((own, k) => (own - behind[k]) / (2 * Math.hypot(...area)));
}
