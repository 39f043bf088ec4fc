import type { WallStencil } from "../../fluid/terms/linearisation.js";
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { distanceToSegment, nearestRatio } from "../../geometry/segment.js";
import { type Point, pointAt } from "../../geometry/space.js";
import { between, dot } from "../../geometry/vector.js";
import { FacetMap } from "../../mesh/elements/facet-map.js";
import { blend, type SurfaceTile } from "../../mesh/elements/surface-tiles.js";
import { addTo } from "../../platform/lists.js";
import { elementRule } from "../../quadrature/element-rule.js";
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
export interface WallPoint {
  /** Among the fluid's wall points. */
  readonly index: number;
  readonly position: Point;
  readonly area: number;
  readonly tile: SurfaceTile;
}

/** A point on a closed crack face. It has the mean pressure of its `stencil`, and draws its fluid from them. */
export interface ClosedPoint extends SurfacePoint {
  /** Where the grid was cut: its position, and the outward normal times its share of the area. */
  readonly position: Point;
  readonly area: Point;
  readonly stencil: WallStencil;
  /** Where it lies between two vents: those, and the length of the way between them. */
  readonly passage?: { readonly ends: readonly WallStencil[]; readonly length: number };
}

/** The first edge of a lid, with one of its nodes, and the wall points at which fluid passes it. */
interface Vent {
  readonly node: number;
  readonly from: Point;
  readonly to: Point;
  readonly stencil: WallStencil;
}

const DEGREE = 5;

/** The points on the closed faces that fluid can reach. A crack without a mouth has none. */
export function closedPoints(skin: Skin, displacement: Float64Array, wet: readonly WallPoint[]): ClosedPoint[] {
  const { body, closed, surface } = skin;
  const { nodal } = body.discretisation;
  const gaps = new DisjointSets(body.nodeCount);
  body.mesh.facets.forEach(({ twin }, facet) => {
    if (!closed[facet]) return;
    for (const node of nodal.facets[facet].nodes) gaps.join(node, nodal.facets[twin].nodes[0]);
  });
  const vents = new Map<number, Vent[]>();
  for (const vent of ventsOf(skin, wet)) addTo(vents, gaps.find(vent.node), vent);

  const map = new FacetMap(nodal);
  return nodal.facets.flatMap(({ element, nodes }, facet) => {
    const own = closed[facet] ? vents.get(gaps.find(nodes[0])) : undefined;
    if (!own) return [];
    const rule = elementRule(element, DEGREE);
    const corners = Array.from(nodes, (node) => pointAt(surface.vertices, node, surface.dimension));
    return Array.from(rule.weights, (weight, q): ClosedPoint => {
      const xi = rule.localPoints[q];
      map.moveTo(facet, xi, displacement);
      const shape = map.values.slice(0, nodes.length);
      const area = Array.from(map.area, (x) => weight * x);
      const position = blend(corners, shape);
      return { facet, xi, weight, nodes, shape, position, area, ...stencilAt(position, own) };
    });
  });
}

/** Fluid passes a lid evenly. Where that is too narrow to be wet, it passes at the nearest point of a tile next to it. */
function ventsOf({ tiles, surface }: Skin, wet: readonly WallPoint[]): Vent[] {
  const lids = tiles.filter(({ facet }) => facet < 0);
  const around = new Map<number, WallPoint[]>(lids.flatMap(({ nodes }) => nodes.map((node) => [node, []])));
  for (const point of wet) for (const node of point.tile.nodes) around.get(node)?.push(point);
  return lids.flatMap((lid) => {
    const [node] = lid.nodes;
    const [from, to] = lid.nodes.map((own) => pointAt(surface.vertices, own, surface.dimension));
    const onLid = (around.get(node) ?? []).filter(({ tile, area }) => tile === lid && area > 0);
    const total = onLid.reduce((sum, { area }) => sum + area, 0);
    if (total > 0) return { node, from, to, stencil: onLid.map(({ index, area }) => ({ index, share: area / total })) };
    const near = lid.nodes.flatMap((own) => around.get(own) ?? []);
    const point = least(near, ({ position }) => distanceToSegment(from, to, position));
    return point ? { node, from, to, stencil: [{ index: point.index, share: 1 }] } : [];
  });
}

/** The pressure is that of the nearest vent, or varies linearly towards the nearest one on the other side. */
function stencilAt(point: Point, vents: readonly Vent[]): Pick<ClosedPoint, "stencil" | "passage"> {
  const ways = vents.map((vent) => {
    const offset = between(vent.from, vent.to, nearestRatio(vent.from, vent.to, point)).map((x, k) => x - point[k]);
    return { vent, offset, away: Math.hypot(...offset) };
  });
  const first = least(ways, ({ away }) => away) as (typeof ways)[number];
  const opposite = ways.filter(({ offset }) => dot(offset, first.offset) < 0);
  const second = least(opposite, ({ away }) => away);
  if (!second) return { stencil: first.vent.stencil };
  const length = first.away + second.away;
  const stencil = [first, second].flatMap(({ vent, away }) =>
    vent.stencil.map(({ index, share }) => ({ index, share: share * (1 - away / length) })),
  );
  return { stencil, passage: { ends: [first.vent.stencil, second.vent.stencil], length } };
}

function least<Item>(items: readonly Item[], score: (item: Item) => number): Item | undefined {
  let [best, lowest] = [items.at(0), Number.POSITIVE_INFINITY];
  for (const item of items) {
    const own = score(item);
    if (own < lowest) [best, lowest] = [item, own];
  }
  return best;
}
