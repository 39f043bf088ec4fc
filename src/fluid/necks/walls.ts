import { BoxTree } from "../../geometry/box-tree.js";
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { nearestOnSegments } from "../../geometry/segment.js";
import { type Box, boundingBox, type Point, vertexAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { boundsOf, type Surface, surfaceOf } from "../../geometry/surfaces/surface.js";
import { distance, dot, minus, plus, unit } from "../../geometry/vector.js";

/** A segment or a triangle, with its unit normal into the fluid. */
export interface FlatFacet {
  readonly points: readonly Point[];
  readonly normal: Point;
}

/** The point of a wall that is nearest to another. */
export interface ClosestPoint {
  readonly foot: Point;
  readonly normal: Point;
  /** The distance, which is negative inside the body. */
  readonly gap: number;
}

/** A connected part of the bodies' surface, or a closed side of the box. */
export class Wall {
  readonly bounds: Box;
  private tree: BoxTree | undefined;

  constructor(
    readonly surface: Surface,
    /** The side of the box that it is, or −1. */
    readonly side = -1,
  ) {
    this.bounds = boundsOf(surface);
  }

  /** The facets whose boxes come within `reach` of the points' box. */
  facetsNear(points: readonly Point[], reach: number): FlatFacet[] {
    const { surface } = this;
    const { dimension, facets } = surface;
    const { min, max } = boundingBox(points);
    if (!overlap(this.bounds, { min, max }, reach)) return [];
    this.tree ??= treeOf(surface);
    const [low, high] = [
      [...min.map((x) => x - reach), 0],
      [...max.map((x) => x + reach), 0],
    ];
    return this.tree.search(low, high).flatMap((facet) => {
      const own = Array.from(facets.subarray(facet * dimension, (facet + 1) * dimension), (v) => vertexAt(surface, v));
      const normal = unit(facetNormal(own));
      return normal.some(Boolean) ? { points: own, normal } : [];
    });
  }

  /** Undefined if the wall is further away than `reach`. */
  closestPoint(point: Point, reach: number): ClosestPoint | undefined {
    const found = this.facetsNear([point], reach).map((facet) => {
      const foot = footOn(facet, point);
      const height = dot(minus(point, facet.points[0]), facet.normal);
      return { foot, normal: facet.normal, height, length: Math.max(Math.abs(height), distance(foot, point)) };
    });
    const least = found.reduce((shortest, { length }) => Math.min(shortest, length), reach);
    // Of the facets that meet at the foot, the one that faces the point most squarely tells its side.
    const [best] = found
      .filter(({ length }) => length <= least + TIE * reach)
      .sort((a, b) => Math.abs(b.height) - Math.abs(a.height));
    return best && { foot: best.foot, normal: best.normal, gap: best.height < 0 ? -best.length : best.length };
  }
}

/** Distances that differ by less than this share of the search's reach differ by rounding. */
const TIE = 1e-11;

export function overlap(a: Box, b: Box, reach: number): boolean {
  return a.min.every((low, k) => low <= b.max[k] + reach && b.min[k] <= a.max[k] + reach);
}

/** The connected parts of a surface, and the index of the part at each vertex. */
export function connectedWalls(surface: Surface): { walls: Wall[]; wallAt: Int32Array } {
  const { dimension, vertices, facets } = surface;
  const joined = new DisjointSets(vertices.length / dimension);
  for (let at = 0; at < facets.length; at++) joined.join(facets[at], facets[at - (at % dimension)]);
  const numbers = new Map<number, number>();
  const wallAt = new Int32Array(vertices.length / dimension).fill(-1);
  const sizes: number[] = [];
  for (const vertex of facets) {
    const root = joined.find(vertex);
    if (!numbers.has(root)) numbers.set(root, sizes.push(0) - 1);
    wallAt[vertex] = numbers.get(root) as number;
    sizes[wallAt[vertex]]++;
  }
  const lists = sizes.map((size) => new Int32Array(size));
  sizes.fill(0);
  for (const vertex of facets) lists[wallAt[vertex]][sizes[wallAt[vertex]]++] = vertex;
  return { walls: lists.map((own) => new Wall({ dimension, vertices, facets: own })), wallAt };
}

/** A side of the box, as one facet that reaches far beyond it. */
export function sideWall({ min, max }: Box, side: number): Wall {
  const axis = side >> 1;
  const origin = min.map((low, k) => (k === axis ? (side & 1 ? max : min)[k] : 2 * low - max[k]));
  const points = min.map((_, k) => (k === axis ? origin : origin.with(k, origin[k] + 6 * (max[k] - min[k]))));
  const order = [...points.keys()];
  const facesIn = facetNormal(points)[axis] > 0 === !(side & 1);
  return new Wall(surfaceOf(points, facesIn ? order : order.reverse()), side);
}

function treeOf({ dimension, vertices, facets }: Surface): BoxTree {
  const count = facets.length / dimension;
  const boxes = new Float64Array(6 * count);
  for (let at = 0; at < facets.length; at++) {
    for (let k = 0, low = 6 * Math.floor(at / dimension); k < dimension; k++, low++) {
      const x = vertices[facets[at] * dimension + k];
      if (at % dimension === 0 || x < boxes[low]) boxes[low] = x;
      if (at % dimension === 0 || x > boxes[low + 3]) boxes[low + 3] = x;
    }
  }
  return new BoxTree(
    boxes,
    new Int32Array(count).map((_, facet) => facet),
  );
}

function footOn({ points, normal }: FlatFacet, point: Point): Point {
  const edges = points.map((from, k): [Point, Point] => [from, points[(k + 1) % points.length]]);
  const isAbove = point.length === 3 && edges.every(([from, to]) => dot(facetNormal([from, to, point]), normal) >= 0);
  return isAbove ? plus(point, normal, -dot(minus(point, points[0]), normal)) : nearestOnSegments(edges, point);
}
