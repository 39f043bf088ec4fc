import { encloses } from "../../cut/plane/trapezoids.js";
import type { Point } from "../../geometry/space.js";
import type { Surface } from "../../geometry/surface.js";
import type { Grid } from "../../mesh/grid.js";
import { addTo } from "../../platform/lists.js";

/** The places that a surface has passed over on its straight way from earlier positions of its vertices. */
export class SweptArea {
  private readonly trails = new Map<number, { points: Point[] }[][]>();

  constructor(grid: Grid, { vertices, facets }: Surface, earlier: Float64Array) {
    const at = (positions: Float64Array, vertex: number): Point => [positions[2 * vertex], positions[2 * vertex + 1]];
    for (let k = 0; k < facets.length; k += 2) {
      const [a, b] = [facets[k], facets[k + 1]];
      const corners = [at(earlier, a), at(earlier, b), at(vertices, b), at(vertices, a)];
      const trail = corners.map((corner, i) => ({ points: [corner, corners[(i + 1) % 4]] }));
      const min = [0, 1].map((axis) => Math.min(...corners.map((corner) => corner[axis])));
      const max = [0, 1].map((axis) => Math.max(...corners.map((corner) => corner[axis])));
      for (const cell of grid.cellsMeeting({ min, max })) {
        addTo(this.trails, cell, trail);
      }
    }
  }

  mayReach(cell: number): boolean {
    return this.trails.has(cell);
  }

  covers(cell: number, point: Point): boolean {
    return this.trails.get(cell)?.some((trail) => encloses(trail, point)) ?? false;
  }
}
