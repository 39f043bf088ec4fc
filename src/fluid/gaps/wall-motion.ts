// The strain rate that the motion of a gap's two walls imposes on the fluid between them. For a velocity that is linear from
// wall to wall, ∂u/∂n = (g − g′) / w, and the derivatives along the wall are those of g. So
//
//   −2 ε n = (I + n ⊗ n) (g′ − g) / w − ∇_t g · n,
//
// which is exact for any linear field. g′ and ∇_t g come from linear fits to the velocities at a facet's points.
import type { Point } from "../../geometry/space.js";
import { dot, minus, plus, times } from "../../geometry/vector.js";
import { gathered } from "../../linalg/vectors.js";
import { joinOver } from "../../platform/ranks.js";
import type { BoundaryPoint, BoundaryPoints } from "../space/boundary-points.js";
import type { CutMesh } from "../space/cut-mesh.js";
import type { GapRay } from "./gap.js";
import type { Gaps } from "./gaps.js";
import { tangentsOf } from "./wall-rays.js";

/** Across less than this fraction of a cell, rounding would decide a facet's velocity gradient. */
const MIN_EXTENT = 1e-7;

/** The part of a surface's facet, or of a side of the box, that bounds one volume cell. */
interface WallFacet {
  /** The same on all ranks: the volume cell's key, and the facet's source or −1 − side. */
  readonly key: readonly [number, number];
  /** Its points, and their indices in `velocities`. */
  readonly points: Pick<BoundaryPoint, "position" | "weight" | "normal">[];
  readonly indices: number[];
  /** By point: the fit's shape function, which is share + gradient · (x − centre). */
  fit?: { readonly centre: Point; readonly shares: readonly number[]; readonly gradients: readonly Point[] };
}

export class WallMotion {
  private readonly facets = new Map<string, WallFacet>();
  private readonly own = new Map<BoundaryPoint, WallFacet>();
  private readonly facing = new Map<GapRay, WallFacet>();
  /** The indices of the rank's points that face another rank's. */
  private shared: readonly number[] = [];
  private readonly tensor: Float64Array;

  /** Collective. */
  constructor(private readonly space: CutMesh & BoundaryPoints & { readonly gaps: Gaps }) {
    const { gaps, walls, sides, subdomain, topology, dimension } = space;
    this.tensor = new Float64Array(dimension * dimension);
    const sidePoints = new Set(sides);
    const keyOf = (volumeCell: number, source: number, isSide: boolean): WallFacet["key"] => [
      subdomain?.keyOf(topology, volumeCell) ?? volumeCell,
      isSide ? -1 - source : source,
    ];
    for (const [point, { rays }] of gaps.atPoint) {
      this.own.set(point, this.facetAt(keyOf(point.volumeCell, point.source, sidePoints.has(point))));
      for (const ray of rays) {
        const { volumeCell, source, isSide } = ray.hit;
        if (!ray.isMirrored && volumeCell >= 0) this.facing.set(ray, this.facetAt(keyOf(volumeCell, source, isSide)));
      }
    }
    const foreign = [...this.facing].flatMap(([{ hit }, facet]) => (space.owns(hit.volumeCell) ? [] : facet));
    const wanted = joinOver(
      space.ranks,
      "facing walls",
      [...new Set(foreign)].flatMap(({ key }) => key),
    );
    const requested = new Set(wanted.flatMap((key, at) => (at % 2 ? [] : this.facetAt([key, wanted[at + 1]]))));
    let facet: WallFacet | undefined;
    walls.concat(sides).forEach((point, i, all) => {
      const { volumeCell, source } = point;
      if (i === walls.length || volumeCell !== all[i - 1]?.volumeCell || source !== all[i - 1].source)
        facet = volumeCell < 0 ? undefined : this.facets.get(keyOf(volumeCell, source, i >= walls.length).join());
      facet?.points.push(point);
      facet?.indices.push(i);
    });
    if (subdomain) this.share([...requested], new Set(foreign));
  }

  /** The velocities that `eachTerm` refers to: at the wall points, at the sides' points, and at other ranks'. Collective. */
  velocities(wallVelocity: Float64Array, sideVelocity: (point: BoundaryPoint) => Point | undefined): Float64Array {
    const { sides, dimension, ranks } = this.space;
    const own = new Float64Array(wallVelocity.length + sides.length * dimension);
    own.set(wallVelocity);
    for (const { key, indices } of this.facets.values()) {
      for (const i of key[1] < 0 ? indices : []) {
        const point = sides[i - wallVelocity.length / dimension];
        if (point) own.set(sideVelocity(point) ?? [], i * dimension);
      }
    }
    const others = joinOver(ranks, "facing velocities", gathered(own, this.shared, dimension));
    const all = new Float64Array(own.length + others.length);
    all.set(own);
    all.set(others, own.length);
    return all;
  }

  /** −2 ε n at a point of a gap is Σ tensor · velocities[index], over the calls of `add`. The tensor is stored by rows. */
  eachTerm(point: BoundaryPoint, add: (index: number, tensor: Float64Array) => void): void {
    for (const ray of this.space.gaps.atPoint.get(point)?.rays ?? []) this.eachTermOf(ray, point, add);
  }

  private eachTermOf(ray: GapRay, point: BoundaryPoint, add: (index: number, tensor: Float64Array) => void): void {
    const { tensor, space } = this;
    const { dimension } = space;
    const { start: position, width, weight, hit, isMirrored } = ray;
    const { normal } = point;
    const [own, facing] = [this.own.get(point), this.facing.get(ray)];
    const isPaired = isMirrored || (facing?.points.length ?? 0) > 0;
    for (const facet of isPaired ? [own, facing] : []) {
      if (!facet) continue;
      facet.fit ??= fitOn(facet, MIN_EXTENT * space.globalGrid.sizeAt(position));
      const { centre, shares, gradients } = facet.fit;
      const offset = minus(facet === own ? position : plus(position, normal, -width), centre);
      // In a mirror with the normal m, g′ − g = −2 m (m · g).
      const image = isMirrored ? plus(hit.normal, normal, dot(hit.normal, normal)) : normal;
      for (let q = 0; q < shares.length; q++) {
        const slope = ((facet === own ? -1 : 1) * (shares[q] + dot(gradients[q], offset))) / width;
        for (let k = 0; k < dimension; k++) {
          for (let l = 0; l < dimension; l++) {
            const across = isMirrored ? 2 * image[k] * hit.normal[l] : Number(k === l) + normal[k] * normal[l];
            tensor[k * dimension + l] = weight * (slope * across - (facet === own ? gradients[q][k] * normal[l] : 0));
          }
        }
        add(facet.indices[q], tensor);
      }
    }
  }

  /** Fills the `foreign` facets with their owners' points. Those on solids are among this rank's wall points too. Collective. */
  private share(requested: readonly WallFacet[], foreign: ReadonlySet<WallFacet>): void {
    const { walls, sides, dimension, ranks } = this.space;
    this.shared = requested.flatMap(({ indices }) => indices);
    const records = requested.flatMap(({ key, points }) =>
      points.flatMap(({ weight, position, normal }) => [...key, weight, ...position, ...normal]),
    );
    const replicated = new Map<string, number>();
    for (const [i, { volumeCell, source, position }] of walls.entries())
      if (volumeCell < 0) replicated.set([source, ...position].join(), i);
    const all = joinOver(ranks, "facing points", records);
    for (let i = 0, length = 3 + 2 * dimension; i * length < all.length; i++) {
      const [key, source, weight, ...rest] = all.slice(i * length, (i + 1) * length);
      const [position, normal] = [rest.slice(0, dimension), rest.slice(dimension)];
      const facet = this.facetAt([key, source]);
      if (!foreign.has(facet)) continue;
      facet.points.push({ position, weight, normal });
      facet.indices.push(replicated.get([source, ...position].join()) ?? walls.length + sides.length + i);
    }
  }

  private facetAt(key: WallFacet["key"]): WallFacet {
    const facet = this.facets.get(key.join()) ?? { key, points: [], indices: [] };
    this.facets.set(key.join(), facet);
    return facet;
  }
}

/** Least squares. The tangents are made orthogonal over the points, so that each slope is found alone. */
function fitOn({ points }: WallFacet, minExtent: number): NonNullable<WallFacet["fit"]> {
  const area = points.reduce((sum, { weight }) => sum + weight, 0);
  const shares = points.map(({ weight }) => weight / area);
  const zero = times(points[0].normal, 0);
  const meanOf = (values: readonly Point[]): Point => values.reduce((sum, x, q) => plus(sum, x, shares[q]), zero);
  const centre = meanOf(points.map(({ position }) => position));
  const offsets = points.map(({ position }) => minus(position, centre));
  let gradients = points.map((): Point => zero);
  const tangents = tangentsOf(points[0].normal);
  for (const [a, tangent] of tangents.entries()) {
    const spread = meanOf(offsets.map((offset) => times(offset, dot(offset, tangent))));
    const variance = dot(spread, tangent);
    if (!(variance > minExtent ** 2)) continue;
    gradients = gradients.map((sum, q) => plus(sum, tangent, (shares[q] * dot(offsets[q], tangent)) / variance));
    if (tangents[a + 1]) tangents[a + 1] = plus(tangents[a + 1], tangent, -dot(spread, tangents[a + 1]) / variance);
  }
  return { centre, shares, gradients };
}
