import type { WallTraction } from "../../fluid/flow-system.js";
import type { BoundaryPoint } from "../../fluid/space/boundary-points.js";
import { distance, nearestRatio } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { gaussRule } from "../../quadrature/gauss.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { Skin, SkinSegment } from "./skin.js";

/** One of the fluid's wall points, as a material point of the solid. */
interface WetPoint {
  /** Among the fluid's wall points. */
  readonly index: number;
  readonly position: Point;
  readonly segment: SkinSegment;
  readonly coordinate: number;
  readonly weight: number;
  readonly nodes: ArrayLike<number>;
  readonly shape: Float64Array;
}

/** A quadrature point on a closed crack face. Its pressure lies between those of two wall points. */
interface ClosedPoint {
  readonly facet: number;
  readonly coordinate: number;
  readonly weight: number;
  readonly between: readonly [number, number];
  readonly ratio: number;
}

/** Passes one solid's velocity to the fluid, and the fluid's load back, through the same shape functions. */
export class SolidWall {
  private readonly wet: readonly WetPoint[];
  private readonly loaded: readonly WetPoint[];
  private readonly closed: readonly ClosedPoint[];

  /** The skin's segments are the facets of the fluid's surface from `firstSource` on. */
  constructor(
    readonly skin: Skin,
    walls: readonly BoundaryPoint[],
    firstSource: number,
  ) {
    this.wet = walls.flatMap((point, index) => {
      const segment = skin.segments[point.source - firstSource];
      return segment ? [this.materialPoint(point, index, segment)] : [];
    });
    // A lid's load is not the solid's: the pressure on the closed faces behind it stands for it.
    this.loaded = this.wet.filter(({ segment }) => segment.facet >= 0);
    this.closed = this.closedChains().flatMap((chain) => this.pointsOn(chain));
  }

  /** Writes the velocity at this solid's wall points. */
  interpolate(velocity: Float64Array, wallVelocity: Float64Array): void {
    const { dimension } = this.skin.body.mesh;
    for (const { index, nodes, shape } of this.wet) {
      for (let k = 0; k < dimension; k++) {
        let sum = 0;
        for (let i = 0; i < nodes.length; i++) sum += shape[i] * velocity[nodes[i] * dimension + k];
        wallVelocity[index * dimension + k] = sum;
      }
    }
  }

  /** The pressure is passed as a pressure, so it follows the solid as that moves away from where the grid was cut. */
  load({ pressures, forces }: WallTraction): SurfaceLoad {
    const { loaded, closed } = this;
    const { dimension } = this.skin.body.mesh;
    const points = [...loaded, ...closed];
    const rest = new Float64Array(points.length * dimension);
    loaded.forEach(({ index }, i) => {
      for (let k = 0; k < dimension; k++) rest[i * dimension + k] = forces[index * dimension + k];
    });
    return {
      facets: Int32Array.from([...loaded.map(({ segment }) => segment.facet), ...closed.map(({ facet }) => facet)]),
      coordinates: Float64Array.from(points, ({ coordinate }) => coordinate),
      weights: Float64Array.from(points, ({ weight }) => weight),
      pressures: Float64Array.from([
        ...loaded.map(({ index }) => pressures[index]),
        ...closed.map(({ between: [a, b], ratio }) => pressures[a] + ratio * (pressures[b] - pressures[a])),
      ]),
      forces: rest,
    };
  }

  private positionOf(node: number): Point {
    return [this.skin.positions[2 * node], this.skin.positions[2 * node + 1]];
  }

  private materialPoint({ position, weight }: BoundaryPoint, index: number, segment: SkinSegment): WetPoint {
    const { from, to, facet, span } = segment;
    const [a, b] = [this.positionOf(from), this.positionOf(to)];
    const coordinate = span[0] + (span[1] - span[0]) * nearestRatio(a, b, position);
    const nodes = facet >= 0 ? this.skin.body.facetNodes(facet) : [from, to];
    const shape = new Float64Array(nodes.length);
    if (facet >= 0) this.skin.body.facetShape(facet, [coordinate], shape);
    else shape.set([1 - coordinate, coordinate]);
    return {
      index,
      position,
      segment,
      coordinate,
      nodes,
      shape,
      weight: (weight * (span[1] - span[0])) / distance(a, b),
    };
  }

  /** Runs of closed facets along the boundary, each from a lid to a lid. A crack without a mouth has none. */
  private closedChains(): number[][] {
    const { body, closed } = this.skin;
    const { facets } = body.mesh;
    const closedFrom = new Map<number, number>();
    const ends = new Set<number>();
    facets.forEach(({ vertices }, facet) => {
      if (!closed[facet]) return;
      closedFrom.set(vertices[0], facet);
      ends.add(vertices[1]);
    });
    return [...closedFrom.keys()]
      .filter((vertex) => !ends.has(vertex))
      .map((start) => {
        const chain: number[] = [];
        for (
          let facet = closedFrom.get(start);
          facet !== undefined;
          facet = closedFrom.get(facets[facet].vertices[1])
        ) {
          chain.push(facet);
        }
        return chain;
      });
  }

  /** The pressure varies linearly along a chain, between those of the nearest wet points at its two ends. */
  private pointsOn(chain: readonly number[]): ClosedPoint[] {
    const { facets } = this.skin.body.mesh;
    const [first, last] = [facets[chain[0]], facets[chain[chain.length - 1]]];
    const atStart = this.wetPointAt(first.vertices[0], facets[first.twin].vertices[1]);
    const atEnd = this.wetPointAt(facets[last.twin].vertices[0], last.vertices[1]);
    const [from, to] = [atStart ?? atEnd, atEnd ?? atStart];
    if (from === undefined || to === undefined) return [];
    const lengths = chain.map((facet) =>
      distance(this.positionOf(facets[facet].vertices[0]), this.positionOf(facets[facet].vertices[1])),
    );
    const total = lengths.reduce((a, b) => a + b);
    const rule = gaussRule(3);
    let before = 0;
    return chain.flatMap((facet, k) => {
      const start = before;
      before += lengths[k];
      return Array.from(rule.points, (coordinate, q): ClosedPoint => {
        const ratio = (start + coordinate * lengths[k]) / total;
        return { facet, coordinate, weight: rule.weights[q], between: [from, to], ratio };
      });
    });
  }

  /** The wall point nearest to the middle of a lid, on the lid or a segment next to it. */
  private wetPointAt(from: number, to: number): number | undefined {
    const [a, b] = [this.positionOf(from), this.positionOf(to)];
    const middle = a.map((x, k) => (x + b[k]) / 2);
    const near = this.wet.filter(({ segment }) => segment.from === from || segment.to === from || segment.from === to);
    return near.sort((p, q) => distance(p.position, middle) - distance(q.position, middle))[0]?.index;
  }
}
