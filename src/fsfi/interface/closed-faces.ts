import { inner, unit } from "../../geometry/bodies/closed-surface.js";
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { distance } from "../../geometry/segment.js";
import type { Point } from "../../geometry/space.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { blend, pointAt, type SurfaceTile } from "../../mesh/elements/surface-tiles.js";
import { addTo } from "../../platform/lists.js";
import { elementRule, pointOf } from "../../quadrature/element-rule.js";
import type { Skin } from "./skin.js";

/** A material point of a solid's surface, as a quadrature point. */
export interface SurfacePoint {
  readonly facet: number;
  readonly xi: ArrayLike<number>;
  /** In the measure of ξ. */
  readonly weight: number;
  readonly nodes: ArrayLike<number>;
  readonly shape: Float64Array;
}

/** One of the fluid's wall points, on a tile of the skin. */
export interface Vent {
  /** Among the fluid's wall points. */
  readonly index: number;
  readonly position: Point;
  readonly tile: SurfaceTile;
}

/** A point on a closed crack face. It has the mean pressure of its `taps`, and draws its fluid from them. */
export interface ClosedPoint extends SurfacePoint {
  /** Where the grid was cut: its position, and the outward normal times its share of the area. */
  readonly position: Point;
  readonly area: Point;
  readonly taps: readonly { readonly index: number; readonly share: number }[];
}

const DEGREE = 5;

/** The points on the closed faces that fluid can reach. A crack without a mouth has none. */
export function closedPoints(skin: Skin, displacement: Float64Array, wet: readonly Vent[]): ClosedPoint[] {
  const { body, closed, surface } = skin;
  const { nodal } = body.parts;
  const gaps = new DisjointSets(body.nodeCount);
  body.mesh.facets.forEach(({ twin }, facet) => {
    if (!closed[facet]) return;
    for (const node of nodal.facets[facet].nodes) gaps.join(node, nodal.facets[twin].nodes[0]);
  });
  const vents = new Map<number, Vent[]>();
  for (const [node, vent] of ventsOfLids(skin, wet)) addTo(vents, gaps.find(node), vent);

  const map = new FacetMap(nodal);
  return nodal.facets.flatMap(({ element, nodes }, facet) => {
    const own = closed[facet] ? vents.get(gaps.find(nodes[0])) : undefined;
    if (!own) return [];
    const rule = elementRule(element, DEGREE);
    const corners = Array.from(nodes, (node) => pointAt(surface.vertices, node, surface.dimension));
    return Array.from(rule.weights, (weight, q): ClosedPoint => {
      const xi = pointOf(rule, q);
      map.moveTo(facet, xi, displacement);
      const shape = map.values.slice(0, nodes.length);
      const area = Array.from(map.area, (x) => weight * x);
      const position = blend(corners, shape);
      return { facet, xi, weight, nodes, shape, position, area, taps: tapsAt(position, unit(area), own) };
    });
  });
}

/** For each lid, one of its nodes and the wall point nearest to its middle, on it or on a tile next to it. */
function ventsOfLids({ tiles, surface }: Skin, wet: readonly Vent[]): [number, Vent][] {
  const lids = tiles.filter(({ facet }) => facet < 0);
  const around = new Map<number, Vent[]>(lids.flatMap(({ nodes }) => nodes.map((node) => [node, []])));
  for (const point of wet) for (const node of point.tile.nodes) around.get(node)?.push(point);
  return lids.flatMap(({ nodes }): [number, Vent][] => {
    const corners = nodes.map((node) => pointAt(surface.vertices, node, surface.dimension));
    const middle = blend(
      corners,
      nodes.map(() => 1 / nodes.length),
    );
    const vent = nearest(
      middle,
      nodes.flatMap((node) => around.get(node) ?? []),
    );
    return vent ? [[nodes[0], vent]] : [];
  });
}

/** The pressure is that of the nearest vent, or varies linearly along the face towards the nearest one on the other side. */
function tapsAt(point: Point, normal: Point, vents: readonly Vent[]): ClosedPoint["taps"] {
  const towards = ({ position }: Vent): Point => {
    const offset = position.map((x, k) => x - point[k]);
    return offset.map((x, k) => x - inner(offset, normal) * normal[k]);
  };
  const first = nearest(point, vents) as Vent;
  const second = nearest(
    point,
    vents.filter((vent) => inner(towards(vent), towards(first)) < 0),
  );
  if (!second) return [{ index: first.index, share: 1 }];
  const [near, far] = [first, second].map((vent) => Math.hypot(...towards(vent)));
  return [
    { index: first.index, share: far / (near + far) },
    { index: second.index, share: near / (near + far) },
  ];
}

function nearest(point: Point, vents: readonly Vent[]): Vent | undefined {
  let [best, least] = [vents.at(0), Number.POSITIVE_INFINITY];
  for (const vent of vents) {
    const away = distance(vent.position, point);
    if (away < least) [best, least] = [vent, away];
  }
  return best;
}
