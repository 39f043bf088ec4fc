// BDF2 takes the rate of a gap as (1 + β) (w − w*) / Δt, from the extrapolated width w* = wⁿ + β / (1 + β) Δt ẇⁿ, where
// β = Δt / (Δt + Δt₋₁). After an impact w* is negative, so a film that stays shut would seem to open, and its suction would
// pull the bodies flat onto each other. The limiter keeps w* ≥ wⁿ / 2. A motion that the steps resolve never needs it.
import type { BoundaryPoint } from "../../fluid/space/boundary-points.js";
import type { Displacements } from "../../solid/displacements.js";
import type { SolidStep } from "../../solid/time/solid-step.js";
import type { WetInterface } from "../interface/wet-interface.js";

const MIN_SHARE = 1 / 2;

/** Adds the limiter's normal velocity to `correction` at the solids' wall points, and returns that. Collective. */
export function withFilmLimiter(
  wet: WetInterface,
  steps: readonly SolidStep[],
  correction: Float64Array,
): Float64Array {
  const { walls, gaps, dimension, replicatedWalls, wallMotion } = wet.space;
  if (!wallMotion || steps.length === 0) return correction;
  const [
    {
      time,
      previous: { time: start, lastStep },
    },
  ] = steps;
  const step = time - start;
  const beta = step / (step + lastStep);
  /** ẇ / w at a point, for nodal velocities. */
  const openingBy = (fields: Displacements): ((point: BoundaryPoint) => number) => {
    const velocities = wallMotion.velocities(wet.wallVelocity(time, fields), () => undefined);
    return (point) => {
      let sum = 0;
      wallMotion.eachTerm(point, (index, tensor) => {
        for (let at = 0; at < tensor.length; at++)
          sum +=
            point.normal[Math.floor(at / dimension)] * tensor[at] * velocities[index * dimension + (at % dimension)];
      });
      return -sum / 2;
    };
  };
  const earlier = openingBy(steps.map(({ previous }) => previous.meanVelocity));
  const untilCut = openingBy(
    steps.map(({ previous }, s) => wet.displacements[s].map((u, i) => (u - previous.displacement[i]) / step)),
  );
  for (const { index, facet } of wet.walls.flatMap((wall) => wall.wet)) {
    const point = walls[index];
    const gap = facet < 0 ? undefined : gaps.atPoint.get(point);
    const closing = gap ? -earlier(point) : 0;
    if (!gap || !(closing > 0)) continue;
    const before = Math.max(0, 1 - step * untilCut(point));
    const excess = gap.width * (beta * closing - ((1 - MIN_SHARE) * (1 + beta) * before) / step);
    // Where both walls move, each takes half.
    const [{ hit, isMirrored }] = gap.rays;
    const share = isMirrored || (!hit.isSide && hit.source >= wet.firstSolidFacet) ? 1 / 2 : 1;
    for (let k = 0; k < dimension && excess > 0; k++)
      correction[index * dimension + k] -= share * excess * point.normal[k];
  }
  replicatedWalls?.complete(correction, dimension);
  return correction;
}
