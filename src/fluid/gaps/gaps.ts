// The gaps: places where a wall faces another across a few cells or less. wall-law.ts says what they change.
import { dot, times } from "../../geometry/vector.js";
import { maxOver } from "../../platform/ranks.js";
import type { BoundaryPoint, BoundaryPoints } from "../space/boundary-points.js";
import type { CutMesh } from "../space/cut-mesh.js";
import type { DofMap } from "../space/dof-map.js";
import { patchCellBehind } from "../space/patch.js";
import { flatWalls, isOnWall, samplesOf } from "./flat-walls.js";
import { type Gap, meanGap, WIDE } from "./gap.js";
import { type GapCell, gapCells } from "./gap-cells.js";
import { MIN_GAP, smoothStep, WALL_LAW_FADES, wallLaw } from "./wall-law.js";
import { type RayHit, WallRays } from "./wall-rays.js";

/** What a gap must know of a side of the box. One with a velocity is a wall; a plane of symmetry halves a gap. */
export interface GapSide {
  readonly velocity?: unknown;
  readonly isSymmetryPlane?: boolean;
}

export interface Gaps {
  /** Whether any rank has a gap. */
  readonly exist: boolean;
  /** For the rank's own points on walls and on sides with a velocity. */
  readonly atPoint: ReadonlyMap<BoundaryPoint, Gap>;
  /** For the volume cells in gaps, also in the halo. */
  readonly inCell: ReadonlyMap<number, GapCell>;
}

/** The cosines of 53° and 73°. Nitsche's penalty brakes the flow in a narrower wedge, but suits a square corner. */
const [PARALLEL, OBLIQUE] = [0.6, 0.3];
/** The cosine of 26°, within which a ray meets a wall squarely. */
const SQUARE = 0.9;

/** The facets of a fine surface are so small that their tiling does not matter. Collective. */
export function findGaps(
  mesh: CutMesh,
  dofs: DofMap,
  boundary: BoundaryPoints,
  sides: readonly GapSide[],
  surface: { readonly isFine: boolean; readonly firstSolidFacet: number },
): Gaps {
  const { order, patches } = dofs;
  const { grid, dimension, topology, ranks } = mesh;
  const rays = new WallRays(mesh);
  const widest = Math.max(WALL_LAW_FADES[order - 1][1], WIDE);
  const gapAt = (point: BoundaryPoint): Gap | undefined => {
    const { volumeCell, normal } = point;
    let squares = 0;
    for (let k = 0; k < dimension; k++) squares += (normal[k] / grid.width(topology.cell[volumeCell], k)) ** 2;
    const size = 1 / Math.sqrt(squares);
    const hit = facingWall(rays, point, widest * size);
    if (!hit) return undefined;
    const isMirrored = hit.isSide && sides[hit.source]?.isSymmetryPlane === true;
    const isWall = hit.isSide ? sides[hit.source]?.velocity : patchCellBehind(patches, hit.source) < 0;
    const cosine = -dot(hit.normal, normal);
    const parallel = smoothStep(isMirrored ? 2 * cosine ** 2 - 1 : cosine, OBLIQUE, PARALLEL);
    const cells = Math.max(MIN_GAP, ((isMirrored ? 2 : 1) * hit.distance) / size);
    if (!(isMirrored || isWall) || parallel === 0 || cells >= widest) return undefined;
    const width = cells * size;
    const cappedCells = parallel * Math.min(cells, WIDE) + (1 - parallel) * WIDE;
    const gap = { width, cells, cappedCells, rays: [{ start: point.position, hit, isMirrored, width, weight: 1 }] };
    return Object.assign(gap, wallLaw(mesh, order, point, gap, parallel));
  };
  const gapOver = (wall: readonly BoundaryPoint[], isSide: boolean): Gap | undefined => {
    const samples = samplesOf(wall);
    const gaps = samples.map(gapAt);
    if (!gaps.some(Boolean)) return undefined;
    const isOn = isOnWall(mesh, wall, isSide);
    const onWall = gaps.filter((_, i) => isOn(samples[i].position));
    return meanGap(onWall.length > 0 ? onWall : wall.map(gapAt));
  };
  const atPoint = new Map<BoundaryPoint, Gap>();
  const [onWalls, onSides] = [boundary.walls, boundary.sides.filter(({ source }) => sides[source]?.velocity)].map(
    (points) => points.filter(({ volumeCell }) => volumeCell < topology.count),
  );
  for (const points of [onWalls, onSides]) {
    const isSide = points === onSides;
    if (dimension === 2 || (surface.isFine && !isSide)) {
      for (const point of points) {
        const gap = gapAt(point);
        if (gap) atPoint.set(point, gap);
      }
      continue;
    }
    for (const wall of flatWalls(mesh, points, surface.firstSolidFacet)) {
      const gap = gapOver(wall, isSide);
      if (gap) for (const point of wall) atPoint.set(point, gap);
    }
  }
  const exist = maxOver(ranks, "gaps", [atPoint.size])[0] > 0;
  return {
    exist,
    atPoint,
    inCell: exist ? gapCells(mesh, onWalls.concat(onSides, boundary.interfacePoints), atPoint) : new Map(),
  };
}

function facingWall(
  rays: WallRays,
  { volumeCell, position, normal }: BoundaryPoint,
  reach: number,
): RayHit | undefined {
  const direction = times(normal, -1);
  if (!rays.cast(volumeCell, position, direction, reach, OBLIQUE)) return undefined;
  const hit = rays.cast(volumeCell, position, direction, reach, 0);
  if (!hit?.isSide || dot(hit.normal, direction) >= SQUARE) return hit;
  // A gap that a side of the box cuts off at a slant keeps its width up to its end.
  return rays.castPastEdges(position, direction, reach, SQUARE) ?? hit;
}
