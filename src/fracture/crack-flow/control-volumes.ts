import { boundingBox, type Point, pointAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { distance, dot, midpoint, minus, unit } from "../../geometry/vector.js";
import type { Element } from "../../mesh/elements/element.js";
import { blend } from "../../mesh/elements/surface-tiles.js";
import { elementOf } from "../../mesh/elements/table.js";
import { type CrackSpace, type FacetPair, twinJumps } from "../../solid/crack-space.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { Liquid } from "./liquid.js";

/** The control volume round a crack vertex. */
export interface ControlVolume {
  readonly vertex: number;
  /** ∫ φ da; a length in 2D. */
  area: number;
  /** The shortest edge at the vertex. */
  size: number;
  vapourPressure: number;
}

/** The way between two control volumes within one facet. Its flux is transmissibility · w³ (p_from − p_to + head) / 12 μ. */
export interface Link {
  readonly from: number;
  readonly to: number;
  /** −∫ ∇φ_from · ∇φ_to da */
  readonly transmissibility: number;
  /** The liquid's, times the share of the way that lies outside the tips' zones. */
  readonly viscosity: number;
  readonly isThinned?: boolean;
  /** x_to − x_from; n (⟦u⟧ · span), by which the faces have slid; and the nodes of both faces at both ends. */
  readonly span: Point;
  readonly slip: Point;
  readonly nodes: readonly number[];
  /** ρ g · (x_to − x_from) */
  readonly head: number;
}

/** A pair of facets with liquid between them. */
export interface WetPair extends FacetPair {
  /** By corner: its control volume, and its part of that one's area. */
  readonly volumes: readonly number[];
  readonly areas: readonly number[];
  /** Of the surface midway between the faces. */
  readonly normal: Point;
}

export interface ControlVolumes {
  readonly pairs: readonly WetPair[];
  readonly volumes: readonly Readonly<ControlVolume>[];
  /** By crack vertex that has one: its index in `volumes`. */
  readonly indices: ReadonlyMap<number, number>;
  readonly links: readonly Link[];
  /** The diagonal of the box round them all. */
  readonly extent: number;
}

export function crackSpaceOf({ discretisation }: SolidBody): CrackSpace {
  if (!discretisation.crackSpace) throw new RangeError(`The solid "${discretisation.name}" has no unknowns on cracks.`);
  return discretisation.crackSpace;
}

/**
 * Vertex-centred finite volumes on the facets that hold liquid. At finite strain they lie on the displaced `shape`.
 * `zones` is as `tipZones` gives it. A zone is inviscid only towards its tip: along the front, or between two of the crack
 * vertices whose pressure is `given`, that would be a short circuit, so there it passes nothing.
 */
export function controlVolumes(
  body: SolidBody,
  liquidOn: (facet: number) => Liquid | undefined,
  shape: Float64Array,
  zones?: ReadonlyMap<number, number>,
  given?: ReadonlySet<number | undefined>,
): ControlVolumes {
  const { nodal, finiteStrain } = body.discretisation;
  const { dimension } = nodal;
  const volumes: ControlVolume[] = [];
  const indices = new Map<number, number>();
  const links: Link[] = [];
  const points: Point[] = [];
  const indexOf = (vertex: number): number => {
    const unset = { area: 0, size: Number.POSITIVE_INFINITY, vapourPressure: Number.NEGATIVE_INFINITY };
    const index = indices.get(vertex) ?? volumes.push({ vertex, ...unset }) - 1;
    indices.set(vertex, index);
    return index;
  };
  const pairs = crackSpaceOf(body).pairs.flatMap((pair) => {
    const liquid = liquidOn(pair.facet);
    if (!liquid) return [];
    const own = pair.vertices.map(indexOf);
    const corners = own.map((_, a) => {
      const [first, second] = [pair.nodes[a] * dimension, pair.opposite[a] * dimension];
      const position = pointAt(nodal.nodes, pair.nodes[a], dimension);
      return finiteStrain ? position.map((x, i) => x + (shape[first + i] + shape[second + i]) / 2) : position;
    });
    points.push(...corners);
    const normal = unit(facetNormal(corners));
    const jumps = twinJumps(pair, shape, dimension);
    const outside = 1 - (zones?.get(pair.facet) ?? 0);
    const leadsToTip = (...ends: number[]): boolean =>
      !ends.every((a) => given?.has(pair.vertices[a])) &&
      (dimension === 2 || new Set(ends.map((a) => nodal.nodes[3 * pair.nodes[a] + 2])).size === 1);
    const { areas, laplacian } = cornerRule(elementOf(dimension - 1, own.length, 1), corners);
    own.forEach((index, a) => {
      const volume = volumes[index];
      volume.area += areas[a];
      volume.vapourPressure = Math.max(volume.vapourPressure, liquid.vapourPressure ?? Number.NEGATIVE_INFINITY);
      for (const b of own.keys()) {
        if (b !== a) volume.size = Math.min(volume.size, distance(corners[a], corners[b]));
        if (b <= a || laplacian[a][b] === 0) continue;
        const [ofViscosity, ofWidth] = leadsToTip(a, b) ? [outside, 1] : [1, outside];
        if (ofWidth === 0) continue;
        const span = minus(corners[b], corners[a]);
        links.push({
          from: index,
          to: own[b],
          transmissibility: -ofWidth * laplacian[a][b],
          viscosity: ofViscosity * liquid.viscosity,
          isThinned: liquid.isThinned,
          span,
          slip: normal.map((n) => n * dot(midpoint(jumps[a], jumps[b]), span)),
          nodes: [pair.nodes[a], pair.nodes[b], pair.opposite[a], pair.opposite[b]],
          head: liquid.weight ? dot(liquid.weight, span) : 0,
        });
      }
    });
    return [{ ...pair, volumes: own, areas, normal }];
  });
  const box = points.length > 0 ? boundingBox(points) : undefined;
  return { pairs, volumes, indices, links, extent: box ? distance(box.min, box.max) : 0 };
}

/**
 * ∫ φ_a da and ∫ ∇φ_a · ∇φ_b da, with the corners as quadrature points. On rectangles of any shape that gives the
 * five-point stencil, whose transmissibilities are positive.
 */
function cornerRule(element: Element, corners: readonly Point[]): { areas: number[]; laplacian: number[][] } {
  const { dimension, vertexCount, family } = element;
  const weight = (family === "simplex" && dimension === 2 ? 1 / 2 : 1) / vertexCount;
  const [values, derivatives] = [new Float64Array(vertexCount), new Float64Array(vertexCount * dimension)];
  const laplacian = corners.map(() => corners.map(() => 0));
  const areas = element.nodes.map((xi) => {
    element.evaluate(xi, values, derivatives);
    const [along, across] = [0, 1].map((k) =>
      corners.map((_, a) => (k < dimension ? derivatives[a * dimension + k] : 0)),
    );
    const [s, t] = [blend(corners, along), blend(corners, across)];
    const [ss, st, tt] = [dot(s, s), dot(s, t), dimension === 2 ? dot(t, t) : 1];
    const measure = Math.sqrt(ss * tt - st * st);
    for (const a of corners.keys()) {
      for (const b of corners.keys()) {
        const mixed = along[a] * across[b] + across[a] * along[b];
        laplacian[a][b] += (weight * (tt * along[a] * along[b] - st * mixed + ss * across[a] * across[b])) / measure;
      }
    }
    return weight * measure;
  });
  return { areas, laplacian };
}
