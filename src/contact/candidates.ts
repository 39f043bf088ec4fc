import { BoxTree } from "../geometry/box-tree.js";
import { type Box, type Point, pointAt } from "../geometry/space.js";
import { facetNormal } from "../geometry/surfaces/facet.js";
import { between, dot, minus, unit } from "../geometry/vector.js";
import type { RigidBody } from "./rigid-body.js";
import { type ContactSurface, type SurfaceNode, shortestEdge, vertexNormals } from "./surface.js";
import { TileFrame } from "./tile-frame.js";

/** A solid or a rigid body during one step. In a list, the solids come first. */
export interface ContactBody {
  readonly tiles: readonly (readonly number[])[];
  /** The positions of its nodes at the step's start and at its end. */
  readonly before: Float64Array;
  readonly after: Float64Array;
  readonly surface?: ContactSurface;
  readonly rigid?: RigidBody;
}

/** A slave node, and the master tiles that it may touch. */
export interface ContactCandidate {
  readonly body: number;
  readonly node: number;
  /** Missing on a rigid body. */
  readonly place?: SurfaceNode;
  readonly tiles: readonly MasterTile[];
}

export interface MasterTile {
  /** Names the pair of node and tile. */
  readonly key: string;
  readonly body: number;
  readonly tile: number;
  /** The smaller of the tile sizes of the two surfaces. */
  readonly size: number;
  /** Whether it lies on the node's own piece. */
  readonly isOwn: boolean;
}

/** The search radius, as a share of the tile size. A search is valid until a node has moved by half of it. */
export const SEARCH_RADIUS = 0.5;
/** A node may start this share of a tile behind the tile, as it does on a curved facet. */
const MAX_INITIAL_PENETRATION = 0.1;
/** Within a solid, less, unless both lie on one crack: a corner that is drawn out to a spike has its sides that close. */
const MAX_SELF_PENETRATION = 0.01;
/** The least cosine between a node's inward normal and a tile's outward one. Faces at right angles do not touch. */
const MIN_COSINE = 0.05;

/**
 * The broad phase, by a bounding volume hierarchy over the tiles' swept boxes. A node can touch a tile that comes near it
 * during the step, that faces it, and that it starts in front of. The last rule keeps the two sides of a thin body apart.
 */
export function findCandidates(bodies: readonly ContactBody[], dimension: number): ContactCandidate[] {
  const boxOf = ({ before, after }: ContactBody, nodes: readonly number[], reach: number): Box => {
    const [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY].map((x) => [x, x, dimension === 3 ? x : 0]);
    for (const node of nodes) {
      for (let k = 0, at = node * dimension; k < dimension; k++, at++) {
        min[k] = Math.min(min[k], before[at] - reach, after[at] - reach);
        max[k] = Math.max(max[k], before[at] + reach, after[at] + reach);
      }
    }
    return { min, max };
  };
  const cornersOf = (positions: Float64Array, nodes: readonly number[]): Point[] =>
    nodes.map((node) => pointAt(positions, node, dimension));

  // Of the rigid bodies, only the tiles near a solid are searched.
  const around = bodies.flatMap((body) => {
    const own = body.surface?.nodes;
    if (!own) return [];
    const size = own.reduce((most, { size }) => Math.max(most, size), 0);
    const nodes = own.map(({ node }) => node);
    return boxOf(body, nodes, size);
  });
  const isNear = ({ min, max }: Box): boolean =>
    around.some((box) => min.every((low, k) => low <= box.max[k] && max[k] >= box.min[k]));
  const items = bodies.flatMap((body, b) =>
    body.tiles.flatMap((nodes, tile) => {
      if (!body.surface && !isNear(boxOf(body, nodes, 0))) return [];
      const [start, end] = [body.before, body.after].map((positions) => cornersOf(positions, nodes));
      const size = shortestEdge(start);
      const normals = [start, end].map((corners) => unit(facetNormal(corners)));
      const box = boxOf(body, nodes, body.surface ? SEARCH_RADIUS * size : 0);
      return { body: b, tile, nodes, size, normals, origin: start[0], end: end[0], box, ...placeOf(body, tile) };
    }),
  );
  const boxes = new Float64Array(6 * items.length);
  for (const [i, { box }] of items.entries()) boxes.set([...box.min, ...box.max], 6 * i);
  const tree = new BoxTree(boxes, [...items.keys()]);

  return bodies.flatMap((body, b) => {
    if (body.rigid?.hasCorners === false) return [];
    const near = items.flatMap((item) => (item.body === b ? [item.nodes] : []));
    const normals = [body.before, body.after].map((positions) => vertexNormals(near, positions, dimension));
    const places: { node: number; place?: SurfaceNode }[] = body.surface
      ? body.surface.nodes.map((place) => ({ node: place.node, place }))
      : [...new Set(near.flat())].map((node) => ({ node }));
    return places.flatMap(({ node, place }): ContactCandidate | [] => {
      const { min, max } = boxOf(body, [node], SEARCH_RADIUS * (place?.size ?? 0));
      const start = pointAt(body.before, node, dimension);
      const facing = normals.map((own) => unit(pointAt(own, node, dimension)));
      const tiles = tree.search(min, max).flatMap((index): MasterTile | [] => {
        const item = items[index];
        if (item.body === b && item.nodes.includes(node)) return [];
        if (!item.normals.some((normal, k) => dot(normal, facing[k]) < -MIN_COSINE)) return [];
        const sizes = [place?.size ?? item.size, bodies[item.body].surface ? item.size : (place?.size ?? 0)];
        const ahead = start.reduce((sum, x, k) => sum + (x - item.origin[k]) * item.normals[0][k], 0);
        const isSelf = item.body === b;
        const isOwn = isSelf && item.piece === place?.piece;
        const allowed = isSelf && !place?.cracks.includes(item.crack) ? MAX_SELF_PENETRATION : MAX_INITIAL_PENETRATION;
        // A stretched ligament is thinner than its tiles are long, so within a solid their undeformed size counts.
        const level = allowed * Math.max(sizes[0], isSelf ? Math.min(item.size, item.restSize) : sizes[1]);
        if (ahead < -level || !canTouch(bodies, b, place, item)) return [];
        const isSameFace = isSelf && ahead <= level && dot(item.normals[0], facing[0]) >= -MIN_COSINE;
        if (isSameFace && !isAheadHalfway(body, node, item.nodes, dimension)) return [];
        // A crack's faces that open by over a right angle become one surface, which may bulge behind the tile's plane.
        const hasUnfolded = isOwn && ahead <= level && !isSameFace && dot(item.normals[1], facing[1]) > 0;
        if (hasUnfolded && dot(minus(pointAt(body.after, node, dimension), item.end), item.normals[0]) > 0) return [];
        const key = `${b} ${node} ${item.body} ${item.tile}`;
        return { key, body: item.body, tile: item.tile, size: Math.min(...sizes, item.size), isOwn };
      });
      return tiles.length > 0 ? { body: b, node, place, tiles } : [];
    });
  });
}

/** A tile's piece and crack, or −1, and its undeformed size. */
function placeOf({ surface }: ContactBody, tile: number): { piece: number; crack: number; restSize: number } {
  if (!surface) return { piece: -1, crack: -1, restSize: 0 };
  const { facet, nodes } = surface.tiles[tile];
  const { mesh, nodes: positions } = surface.body;
  const restSize = shortestEdge(nodes.map((node) => pointAt(positions, node, mesh.dimension)));
  return { piece: surface.pieceOf(facet), crack: mesh.facets[facet].crack, restSize };
}

/** Self-contact needs a concave fold. On a convex bend the node lies behind the tile throughout the step. */
function isAheadHalfway(body: ContactBody, node: number, tile: readonly number[], dimension: number): boolean {
  const halfway = (own: number): Point =>
    between(pointAt(body.before, own, dimension), pointAt(body.after, own, dimension), 1 / 2);
  return new TileFrame(tile.map(halfway)).height(halfway(node)) > 0;
}

function canTouch(
  bodies: readonly ContactBody[],
  own: number,
  place: SurfaceNode | undefined,
  target: Pick<MasterTile, "body" | "tile">,
): boolean {
  const [first, second] = [bodies[own], bodies[target.body]];
  const { surface } = second;
  const piece = surface?.pieceOf(surface.tiles[target.tile].facet) ?? -1;
  if (first.rigid) return surface !== undefined && !surface.isEmbedded(piece, own, first.rigid.contains);
  if (!first.surface || !place) return false;
  if (second.rigid) return !first.surface.isEmbedded(place.piece, target.body, second.rigid.contains);
  return own !== target.body || piece !== place.piece || first.surface.body.discretisation.finiteStrain;
}
