import { outline, type Shape } from "../../geometry/shape.js";
import type { Point } from "../../geometry/space.js";
import { type Surface, surfaceOfLoops } from "../../geometry/surface.js";
import type { Grid } from "../../mesh/grid.js";
import type { Obstacle } from "../model.js";

/** With these, a circle's polygon lacks at most 0.01% of its area, and converges with the grid at second order. */
const LEAST_SIDES = 256;
const CHORDS_PER_CELL = 2;
const MOST_SIDES = 20_000;

export function obstacleSurface({ region }: Obstacle, grid: Grid): Surface {
  const loopOf = (shape: Shape): Point[] => outline(shape, longestChord(shape, grid), LEAST_SIDES);
  return surfaceOfLoops([loopOf(region.shape), ...region.holes.map((hole) => loopOf(hole).reverse())]);
}

function longestChord(shape: Shape, grid: Grid): number {
  if (shape.kind !== "circle") return Number.POSITIVE_INFINITY;
  const sizes = outline(shape, Number.POSITIVE_INFINITY, LEAST_SIDES).map((point) => grid.sizeAt(point));
  return Math.max(Math.min(...sizes) / CHORDS_PER_CELL, (2 * Math.PI * shape.radius) / MOST_SIDES);
}
