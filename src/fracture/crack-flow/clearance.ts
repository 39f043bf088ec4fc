// The opening w = ⟦u⟧ · n holds a crack's volume exactly. But where twins have slid apart by d, it differs from the distance
// between the faces by d times their turning. At a kink it may even be negative where the crack is wide open.
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { nearestOnSegment } from "../../geometry/segment.js";
import { type Point, pointAt } from "../../geometry/space.js";
import { facetNormal } from "../../geometry/surfaces/facet.js";
import { distance, dot, minus, norm, plus, unit } from "../../geometry/vector.js";
import { twinJumps } from "../../solid/crack-space.js";
import { displaced } from "../../solid/displacements.js";
import type { SolidBody } from "../../solid/solid-body.js";
import { type ControlVolumes, crackSpaceOf } from "./control-volumes.js";

/** The share of the faces' distance that is trusted to last through a solve. */
const TRUSTED = 1 / 2;

/** An edge of a crack's face, in the plane of the section. */
interface FaceEdge {
  /** An end that is no tip. */
  readonly node: number;
  readonly ends: readonly [Point, Point];
  readonly normal: Point;
}

/**
 * By control volume: how far apart its faces are at least, near the displacement `shape`. It is 0 unless both that and
 * their slide exceed its size, and never more than the slide.
 */
export function clearances(body: SolidBody, { pairs, volumes }: ControlVolumes, shape: Float64Array): Float64Array {
  const result = new Float64Array(volumes.length);
  if (!body.discretisation.finiteStrain) return result;
  const positions = displaced(body, shape);
  let faces: Faces | undefined;
  for (const pair of pairs) {
    const jumps = twinJumps(pair, shape, body.mesh.dimension);
    pair.volumes.forEach((k, a) => {
      const slide = norm(plus(jumps[a], pair.normal, -dot(jumps[a], pair.normal)));
      if (slide <= volumes[k].size) return;
      faces ??= new Faces(body, positions);
      const least = Math.min(slide, TRUSTED * faces.gapAt(pair.nodes[a]), TRUSTED * faces.gapAt(pair.opposite[a]));
      if (least > volumes[k].size) result[k] = Math.max(result[k], least);
    });
  }
  return result;
}

/** The faces of a solid's cracks, as chains of edges: one for each level of an extruded mesh. */
class Faces {
  private readonly edges: FaceEdge[] = [];
  private readonly chains: DisjointSets;

  constructor(
    private readonly body: SolidBody,
    private readonly positions: Float64Array,
  ) {
    const { facets, dimension } = body.mesh;
    const { pairs } = crackSpaceOf(body);
    const atTips = new Set(
      pairs.flatMap(({ nodes, opposite }) => [...nodes].filter((node, a) => node === opposite[a])),
    );
    this.chains = new DisjointSets(positions.length / dimension);
    for (const { vertices } of pairs.flatMap(({ facet, twin }) => [facets[facet], facets[twin]])) {
      const corners = vertices.map((node) => pointAt(positions, node, dimension));
      const normal = unit(facetNormal(corners));
      for (let a = 0; a < (dimension === 2 ? 1 : vertices.length); a++) {
        const b = (a + 1) % vertices.length;
        if (this.levelOf(vertices[a]) !== this.levelOf(vertices[b])) continue;
        const own = [vertices[a], vertices[b]].filter((node) => !atTips.has(node));
        if (own.length === 0) continue;
        this.chains.join(own[0], own[own.length - 1]);
        this.edges.push({ node: own[0], ends: [corners[a], corners[b]], normal });
      }
    }
  }

  /** The distance from a node to the nearest other face, or 0 if it lies behind that. */
  gapAt(node: number): number {
    const point = pointAt(this.positions, node, this.body.mesh.dimension);
    let [gap, side] = [Number.POSITIVE_INFINITY, 0];
    for (const edge of this.edges) {
      if (this.chains.find(edge.node) === this.chains.find(node) || this.levelOf(edge.node) !== this.levelOf(node))
        continue;
      const nearest = nearestOnSegment(...edge.ends, point);
      const own = distance(nearest, point);
      // The edges that meet at a nearest corner decide together.
      if (own <= gap) [gap, side] = [own, (own === gap ? side : 0) + dot(minus(point, nearest), edge.normal)];
    }
    return side > 0 ? gap : 0;
  }

  private levelOf(node: number): number {
    return this.body.mesh.dimension === 3 ? this.body.nodes[3 * node + 2] : 0;
  }
}
