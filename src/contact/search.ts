import { pointAt } from "../geometry/space.js";
import { distance, dot } from "../geometry/vector.js";
import { blend } from "../mesh/elements/surface-tiles.js";
import { type Displacements, displaced, roundingOf } from "../solid/displacements.js";
import type { SolidBody } from "../solid/solid-body.js";
import { type ContactBody, type ContactCandidate, findCandidates, SEARCH_RADIUS } from "./candidates.js";
import { type ClosestPoint, ClosestPointProjection } from "./closest-point.js";
import { crackFacePairs } from "./crack-face-pairs.js";
import type { ContactGeometry } from "./geometry.js";
import { type ContactPair, endOn, gapChange } from "./pair.js";
import type { ContactSurface } from "./surface.js";

/** A pair whose normal motion is constrained by supports, up to this share, gets no contact force. */
const MIN_FREEDOM = 1e-3;

/** Pairs nodes with the surfaces that they touch, or nearly do, at the end of one step. */
export class ContactSearch {
  private readonly surfaces: readonly ContactSurface[];
  private readonly rigidBodies: readonly ContactBody[];
  private readonly crackPairs: readonly Omit<ContactPair, "gap">[];
  private readonly before: Displacements;
  /** False for one piece at small strain, which can touch only across its cracks. */
  private readonly isGeneral: boolean;
  private searched:
    | { readonly bodies: readonly ContactBody[]; readonly candidates: readonly ContactCandidate[] }
    | undefined;

  constructor(
    geometry: ContactGeometry,
    private readonly solids: readonly SolidBody[],
    start: Displacements,
    [from, to]: readonly [number, number],
  ) {
    this.surfaces = geometry.surfacesOf(solids);
    this.rigidBodies = geometry.rigidBodies.map((rigid) => {
      const before = rigid.verticesAt(from);
      return { rigid, tiles: rigid.tiles, before, after: rigid.moves ? rigid.verticesAt(to) : before };
    });
    this.crackPairs = this.surfaces.flatMap((surface, solid) => crackFacePairs(solids, solid, surface));
    this.before = solids.map((body, s) => displaced(body, start[s]));
    this.isGeneral =
      solids.length + this.rigidBodies.length > 1 ||
      this.surfaces.some(({ body, pieceCount }) => body.discretisation.finiteStrain || pieceCount > 1);
  }

  pairsAt(displacements: Displacements, pressed: ReadonlyMap<string, number>, frozen: boolean): ContactPair[] {
    const pairs: ContactPair[] = this.crackPairs.map((pair) => ({ ...pair, gap: gapChange(pair, displacements) }));
    if (this.isGeneral) {
      const bodies = this.bodiesAt(displacements);
      const positions = bodies.map(({ after }) => after);
      const projection = new ClosestPointProjection(bodies, this.solids[0].mesh.dimension, pressed, frozen);
      for (const candidate of this.candidatesOf(bodies))
        for (const closest of projection.of(candidate)) pairs.push(this.pairOf(candidate, closest, positions));
    }
    return pairs.filter((pair) => this.isFree(pair));
  }

  /** The rounding error of a gap. Gaps across cracks come from displacements alone, so coordinates add none. */
  get rounding(): number {
    return this.isGeneral ? roundingOf(this.solids) : 0;
  }

  private bodiesAt(displacements: Displacements): ContactBody[] {
    const solids = this.surfaces.map((surface, s) => ({
      surface,
      tiles: this.searched?.bodies[s].tiles ?? surface.tiles.map(({ nodes }) => nodes),
      before: this.before[s],
      after: displaced(surface.body, displacements[s]),
    }));
    return [...solids, ...this.rigidBodies];
  }

  private candidatesOf(bodies: readonly ContactBody[]): readonly ContactCandidate[] {
    const { dimension } = this.solids[0].mesh;
    const motion = (from: ContactBody, to: ContactBody, node: number): number =>
      distance(pointAt(to.after, node, dimension), pointAt(from.after, node, dimension));
    const isValid = (last: readonly ContactBody[]): boolean =>
      this.surfaces.every(({ nodes }, s) =>
        nodes.every(({ node, size }) => motion(last[s], bodies[s], node) <= (SEARCH_RADIUS / 2) * size),
      );
    if (!this.searched || !isValid(this.searched.bodies))
      this.searched = { bodies, candidates: findCandidates(bodies, dimension) };
    return this.searched.candidates;
  }

  private pairOf(
    { body, node, place }: ContactCandidate,
    closest: ClosestPoint,
    positions: readonly Float64Array[],
  ): ContactPair {
    const { solids } = this;
    const { target, frame, point } = closest;
    const { normal, corners } = frame;
    const tile = this.surfaces.at(target.body)?.tiles[target.tile];
    const ends = [
      ...(place ? [endOn(solids, body, place.facet, place.xi, 1)] : []),
      ...(tile ? [endOn(solids, target.body, tile.facet, blend(tile.corners, frame.weights(point)), -1)] : []),
    ];
    const ofNode = place ? 0 : dot(normal, point);
    const gap = gapChange({ ends, normal }, positions) + ofNode - (tile ? 0 : dot(normal, corners[0]));
    return { key: target.key, node: `${body} ${node}`, ends, normal, gap };
  }

  private isFree({ ends, normal }: ContactPair): boolean {
    let free = 0;
    for (const { solid, nodes, shape } of ends) {
      const { isConstrained } = this.surfaces[solid];
      for (let a = 0; a < nodes.length; a++)
        for (let k = 0; k < normal.length; k++)
          if (!isConstrained[nodes[a] * normal.length + k]) free += Math.abs(shape[a] * normal[k]);
    }
    return free > MIN_FREEDOM;
  }
}
