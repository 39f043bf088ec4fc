// The pressure at the walls, by which gaps are judged.
import type { Point } from "../../geometry/space.js";
import { dot, plus } from "../../geometry/vector.js";
import { maxOver } from "../../platform/ranks.js";
import { Elements } from "../elements/elements.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { FluidSpace } from "../space/fluid-space.js";

/** ∇p at a wall's point, less its normal part. */
export function pressureSlopeAlong(elements: Elements, field: Float64Array, point: BoundaryPoint): Point {
  const { normal } = point;
  const element = elements.at(point);
  const gradient = normal.map((_, k) => element.derivative(field, normal.length, k));
  return plus(gradient, normal, -dot(gradient, normal));
}

/** The range of the pressure over lists of points: by default the walls and the box's sides. Collective. */
export function wallPressures(
  space: FluidSpace,
  field: Float64Array,
  lists: readonly (readonly BoundaryPoint[])[] = [space.walls, space.sides],
): { least: number; most: number } {
  const elements = new Elements(space);
  let [most, least] = [-Infinity, Infinity];
  for (const points of lists) {
    for (const point of points) {
      if (point.volumeCell < 0) continue;
      const pressure = elements.at(point).interpolate(field, space.dimension);
      most = Math.max(most, pressure);
      least = Math.min(least, pressure);
    }
  }
  const [above, below] = maxOver(space.ranks, "pressure range", [most, -least]);
  return { least: -below, most: above };
}
