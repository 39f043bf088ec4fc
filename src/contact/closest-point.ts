import { type Point, pointAt } from "../geometry/space.js";
import { between, dot } from "../geometry/vector.js";
import { blend } from "../mesh/elements/surface-tiles.js";
import type { ContactBody, ContactCandidate, MasterTile } from "./candidates.js";
import { TileFrame } from "./tile-frame.js";

/** A node projects onto a tile if its foot point lies within this share of the tile's size from the tile. */
const MARGIN = 0.02;
/** A node enters its own piece through a tile if it passes within this share of the tile's size from it. */
const NEAR = 0.5;
/** As a share of the step. */
const TIME_TOLERANCE = 1e-6;
/** A node in a concave corner is paired with two tiles only if the cosine between their normals is below this. */
const DISTINCT = 0.95;

/** A node's projection onto a master tile. */
export interface ClosestPoint {
  readonly target: MasterTile;
  readonly frame: TileFrame;
  readonly point: Point;
  /** Lower is better: 0 bears a force, 1 projects onto the tile, 2 has passed through it during the step. */
  readonly rank: number;
}

/** The narrow phase: closest-point projection of nodes onto tiles, with the bodies at one position. */
export class ClosestPointProjection {
  private readonly frames: TileFrame[][];

  /** The pairs in `pressed` are kept while their nodes project onto their tiles, or in any case if they are `frozen`. */
  constructor(
    private readonly bodies: readonly ContactBody[],
    private readonly dimension: number,
    private readonly pressed: ReadonlyMap<string, number>,
    private readonly frozen: boolean,
  ) {
    this.frames = bodies.map(() => []);
  }

  /** The best tile of each body, and any others that make a concave corner with it. */
  of(candidate: ContactCandidate): ClosestPoint[] {
    const point = pointAt(this.bodies[candidate.body].after, candidate.node, this.dimension);
    let projections = candidate.tiles.flatMap((target) => this.project(candidate, point, target) ?? []);
    // The far side of a thin part lies behind a tile too, and stretching may slide it there.
    const isBehindOwn = ({ target, frame }: ClosestPoint): boolean => target.isOwn && frame.height(point) < 0;
    if (projections.some(isBehindOwn) && !candidate.tiles.some((target) => this.hasEntered(candidate, point, target)))
      projections = projections.filter((projection) => !isBehindOwn(projection));
    projections.sort((a, b) => a.rank - b.rank || Math.abs(a.frame.height(point)) - Math.abs(b.frame.height(point)));
    const chosen: ClosestPoint[] = [];
    for (const next of projections) {
      const { corners, normal } = next.frame;
      const shares = corners.map(() => 1 / corners.length);
      const isApart = ({ target, frame }: ClosestPoint): boolean =>
        target.body !== next.target.body ||
        (dot(frame.normal, normal) < DISTINCT && frame.height(blend(corners, shares)) > 0);
      if (chosen.every(isApart)) chosen.push(next);
    }
    return chosen;
  }

  private project({ body, node }: ContactCandidate, point: Point, target: MasterTile): ClosestPoint | undefined {
    this.frames[target.body][target.tile] ??= this.frameAt(target, 1);
    const frame = this.frames[target.body][target.tile];
    const isPressed = this.pressed.has(target.key);
    const margin = MARGIN * target.size;
    const outside = frame.outside(point);
    if (outside <= margin || (isPressed && this.frozen)) return { target, frame, point, rank: isPressed ? 0 : 1 };
    const height = frame.height(point);
    if (height >= 0 && !isPressed) return undefined;
    const start = pointAt(this.bodies[body].before, node, this.dimension);
    const ahead = Math.max(0, this.frameAt(target, 0).height(start));
    const share = height < 0 ? ahead / (ahead - height) : 0;
    const hasCrossed = this.frameAt(target, share).outside(between(start, point, share)) <= margin;
    return hasCrossed ? { target, frame, point, rank: 2 } : undefined;
  }

  /** Whether the node is pressed on the tile, or reaches its plane near it during the step. */
  private hasEntered({ body, node }: ContactCandidate, point: Point, target: MasterTile): boolean {
    if (this.pressed.has(target.key)) return true;
    const start = pointAt(this.bodies[body].before, node, this.dimension);
    const heightAt = (share: number): number => this.frameAt(target, share).height(between(start, point, share));
    if (heightAt(1) > 0) return false;
    let [ahead, behind] = [0, heightAt(0) > 0 ? 1 : 0];
    while (behind - ahead > TIME_TOLERANCE) {
      const middle = (ahead + behind) / 2;
      if (heightAt(middle) > 0) ahead = middle;
      else behind = middle;
    }
    const [frame, crossing] = [this.frameAt(target, behind), between(start, point, behind)];
    return frame.outside(crossing) <= NEAR * target.size;
  }

  /** The tile at the fraction `share` of the step. */
  private frameAt({ body, tile }: MasterTile, share: number): TileFrame {
    const { tiles, before, after } = this.bodies[body];
    const at = (positions: Float64Array, node: number): Point => pointAt(positions, node, this.dimension);
    return new TileFrame(tiles[tile].map((node) => between(at(after, node), at(before, node), 1 - share)));
  }
}
