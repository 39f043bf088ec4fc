import { faceLoad } from "../../fracture/crack-flow/crack-load.js";
import { GapGeometry } from "../../fracture/crack-flow/gap-geometry.js";
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { type Point, pointAt } from "../../geometry/space.js";
import { distance, midpoint } from "../../geometry/vector.js";
import type { SurfaceTile } from "../../mesh/elements/surface-tiles.js";
import { addTo } from "../../platform/lists.js";
import type { CrackSpace, FacetPair } from "../../solid/crack-space.js";
import type { SurfaceLoad } from "../../solid/problem.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { Skin } from "./skin.js";

/** One of the fluid's wall points, on a tile of the skin. */
export interface WallPoint {
  /** Among the fluid's wall points. */
  readonly index: number;
  readonly position: Point;
  readonly area: number;
  readonly tile: SurfaceTile;
}

/** A vertex of a fluid front. The closed part has the mean pressure of the `stencil` there, and draws its fluid from it. */
export interface Junction {
  /** In the solid's `CrackSpace`. */
  readonly vertex: number;
  /** Midway between the faces, where the grid was cut. */
  readonly position: Point;
  /** Wall points, with shares that add up to 1. */
  readonly stencil: readonly { readonly point: WallPoint; readonly share: number }[];
  /** Its part of the front's wet area. */
  readonly area: number;
}

/** A connected, closed part of a solid's cracks that meets the grid's fluid. */
export interface ClosedPart {
  readonly pairs: readonly FacetPair[];
  readonly junctions: readonly Junction[];
}

/** The closed parts that fluid can reach. Any other, such as a crack without a mouth, is dry. */
export function closedParts(skin: Skin, wet: readonly WallPoint[]): ClosedPart[] {
  const space = skin.body.discretisation.crackSpace;
  const pairs = space?.pairs.filter(({ facet }) => skin.closed[facet]) ?? [];
  if (!space || pairs.length === 0) return [];
  const connected = new DisjointSets(space.meshVertices.length);
  for (const { vertices } of pairs) for (const vertex of vertices) connected.join(vertex, vertices[0]);
  const [pairsOf, junctionsOf] = [new Map<number, FacetPair[]>(), new Map<number, Junction[]>()];
  for (const pair of pairs) addTo(pairsOf, connected.find(pair.vertices[0]), pair);
  for (const junction of junctionsAt(skin, space, pairs, wet))
    addTo(junctionsOf, connected.find(junction.vertex), junction);
  return [...junctionsOf].map(([part, junctions]) => ({ pairs: pairsOf.get(part) ?? [], junctions }));
}

/** Fluid passes evenly through the front round a vertex. Where the faces touch, it passes at the nearest wall point. */
function junctionsAt(
  skin: Skin,
  space: CrackSpace,
  pairs: readonly FacetPair[],
  wet: readonly WallPoint[],
): Junction[] {
  const { vertices, dimension } = skin.surface;
  const around = new Map<number, { position: Point; points: Set<WallPoint> }>();
  for (const { nodes, opposite, vertices: corners } of pairs) {
    corners.forEach((vertex, a) => {
      const position = midpoint(pointAt(vertices, nodes[a], dimension), pointAt(vertices, opposite[a], dimension));
      around.set(vertex, { position, points: new Set() });
    });
  }
  for (const point of wet)
    for (const node of point.tile.nodes) around.get(space.vertexAt(node) ?? -1)?.points.add(point);
  return [...around].flatMap(([vertex, { position, points }]) => {
    if (points.size === 0) return [];
    const onFront = [...points].filter(({ tile, area }) => tile.facet < 0 && area > 0);
    const area = onFront.reduce((sum, point) => sum + point.area, 0);
    if (area > 0)
      return { vertex, position, area, stencil: onFront.map((point) => ({ point, share: point.area / area })) };
    const away = (point: WallPoint): number => distance(point.position, position);
    const point = [...points].reduce((best, own) => (away(own) < away(best) ? own : best));
    return { vertex, position, area, stencil: [{ point, share: 1 }] };
  });
}

/** The mean of a value at the fluid's wall points over a junction's stencil. */
export function meanAt({ stencil }: Junction, values: ArrayLike<number>): number {
  return stencil.reduce((sum, { point, share }) => sum + share * values[point.index], 0);
}

/** Each junction's share of the part's fronts. */
export function sharesOf({ junctions }: ClosedPart): number[] {
  const total = junctions.reduce((sum, { area }) => sum + area, 0);
  return junctions.map(({ area }) => (total > 0 ? area / total : 1 / junctions.length));
}

/** The volume between the faces of each part. */
export function gapVolumes(body: SolidBody, parts: readonly ClosedPart[], displacement: Float64Array): number[] {
  const geometry = new GapGeometry(body.discretisation.nodal, body.discretisation.finiteStrain);
  return parts.map(({ pairs }) =>
    pairs.reduce((sum, pair) => geometry.measure(pair, displacement).reduce((a, b) => a + b, sum), 0),
  );
}

/** The load on the closed faces if nothing flowed: each part has the pressure of its first junction throughout. */
export function loadAtRest(
  body: SolidBody,
  parts: readonly ClosedPart[],
  wallPressures: ArrayLike<number>,
): SurfaceLoad | undefined {
  const pressures = new Float64Array(body.discretisation.crackSpace?.meshVertices.length ?? 0);
  for (const { pairs, junctions } of parts) {
    const pressure = meanAt(junctions[0], wallPressures);
    for (const { vertices } of pairs) for (const vertex of vertices) pressures[vertex] = pressure;
  }
  return faceLoad(
    body,
    parts.flatMap(({ pairs }) => pairs),
    pressures,
  );
}
