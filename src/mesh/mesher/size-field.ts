import { distance } from "../../geometry/plane-segments.js";
import type { Point } from "../../geometry/space.js";
import type { Triangulation } from "./triangulation.js";

/** The wanted edge length grows by this much per unit of distance: about 14 cells to a ring round a tip. */
const GRADING = 0.45;

/** The edge length wanted at each place: what the vertices nearby ask for, and less towards each tip. */
export class SizeField {
  tips: readonly { readonly point: Point; readonly size: number }[] = [];

  constructor(
    private readonly mesh: Triangulation,
    readonly largest: number,
  ) {}

  /** Leaves the tips out, so that it still holds when they have moved on. */
  background(point: Point, nearby: readonly number[]): number {
    const { points, sizes } = this.mesh;
    let size = this.largest;
    for (const vertex of nearby) size = Math.min(size, sizes[vertex] + GRADING * distance(point, points[vertex]));
    return size;
  }

  at(point: Point, nearby: readonly number[]): number {
    let size = this.background(point, nearby);
    for (const tip of this.tips) size = Math.min(size, tip.size + GRADING * distance(point, tip.point));
    return size;
  }

  /** Adds a vertex, not yet joined in, in or at the triangle of the half-edge. */
  addVertex(point: Point, edge: number): number {
    const { mesh } = this;
    return mesh.addVertex(
      point,
      this.background(point, [mesh.origin[edge], mesh.target(edge), mesh.apex(edge)]),
      false,
    );
  }
}
