// The gaps: places where a wall faces another across a few cells or less. wall-law.ts says what they change.
import { dot, times } from "../../geometry/vector.js";
import { maxOver } from "../../platform/ranks.js";
import type { BoundaryPoint, BoundaryPoints } from "../space/boundary-points.js";
import type { CutMesh } from "../space/cut-mesh.js";
import type { DofMap } from "../space/dof-map.js";
import { patchCellBehind } from "../space/patch.js";
import type { CutTopology } from "../space/topology.js";
import { type RayHit, WallRays } from "./wall-rays.js";

/** What a gap must know of a side of the box. One with a velocity is a wall; a plane of symmetry halves a gap. */
export interface GapSide {
  readonly velocity?: unknown;
  readonly isSymmetryPlane?: boolean;
}

/** The gap in front of a point of a wall. */
export interface Gap {
  /** Along the wall's normal. */
  readonly width: number;
  /** The same in cell widths. */
  readonly cells: number;
  /** 1 between walls that are nearly parallel, down to 0 in a wide wedge. */
  readonly parallel: number;
  /** The wall law's share of the terms, against Nitsche's: 1 − c. */
  readonly share: number;
  /** The facing wall, or the plane of symmetry in which the wall faces its own mirror image. */
  readonly hit: RayHit;
  readonly isMirrored: boolean;
}

export interface Gaps {
  /** For the rank's own points on walls and on sides with a velocity. */
  readonly atPoint: ReadonlyMap<BoundaryPoint, Gap>;
  /** By volume cell of the grid: the width of its gap in cells; 2 or more if that is wide. Undefined if no rank has a gap. */
  readonly cellsAcross?: Float64Array;
  /** Likewise: the mean of the consistency c over its walls. */
  readonly consistency?: Float64Array;
}

/** By order: the widths in cells between which the wall law gives way to Nitsche's method. The ranks' halo bounds them. */
const WALL_LAW_FADES: readonly (readonly [number, number])[] = [
  [3.5, 5],
  [0.5, 1],
];
/** The widths in cells between which SUPG and PSPG take over from the ghost penalties. */
const RESIDUAL_RISES = [1, 2] as const;
/** A gap counts as no thinner than this fraction of a cell, which bounds the condition number. */
export const MIN_GAP = 1e-6;
/** The cosines of 25° and 45°. Lubrication theory overrates the resistance of these wedges by 4% and 14%. */
const [PARALLEL, OBLIQUE] = [0.9, 0.7];

/** 0 up to `from` and 1 from `to` on, with a continuous slope. */
function smoothStep(x: number, from: number, to: number): number {
  const t = Math.min(1, Math.max(0, (x - from) / (to - from)));
  return t * t * (3 - 2 * t);
}

/** Collective. */
export function findGaps(
  mesh: CutMesh,
  { order, patches }: DofMap,
  boundary: BoundaryPoints,
  sides: readonly GapSide[],
): Gaps {
  const { grid, dimension, topology, ranks } = mesh;
  const rays = new WallRays(mesh);
  const widest = Math.max(WALL_LAW_FADES[order - 1][1], RESIDUAL_RISES[1]);
  const gapAt = ({ volumeCell, position, normal }: BoundaryPoint): Gap | undefined => {
    let squares = 0;
    for (let k = 0; k < dimension; k++) squares += (normal[k] / grid.width(topology.cell[volumeCell], k)) ** 2;
    const size = 1 / Math.sqrt(squares);
    const direction = times(normal, -1);
    if (!rays.cast(volumeCell, position, direction, widest * size, OBLIQUE)) return undefined;
    const hit = rays.cast(volumeCell, position, direction, widest * size, 0);
    if (!hit) return undefined;
    const isMirrored = hit.isSide && sides[hit.source]?.isSymmetryPlane === true;
    const isWall = hit.isSide ? sides[hit.source]?.velocity : patchCellBehind(patches, hit.source) < 0;
    const cosine = dot(hit.normal, direction);
    const parallel = smoothStep(isMirrored ? 2 * cosine ** 2 - 1 : cosine, OBLIQUE, PARALLEL);
    const cells = Math.max(MIN_GAP, ((isMirrored ? 2 : 1) * hit.distance) / size);
    if (!(isMirrored || isWall) || parallel === 0 || cells >= widest) return undefined;
    const share = parallel * (1 - smoothStep(cells, ...WALL_LAW_FADES[order - 1]));
    return { width: cells * size, cells, parallel, share, hit, isMirrored };
  };
  const atPoint = new Map<BoundaryPoint, Gap>();
  const points = boundary.walls
    .concat(boundary.sides.filter(({ source }) => sides[source]?.velocity))
    .filter(({ volumeCell }) => volumeCell < topology.count);
  for (const point of points) {
    const gap = gapAt(point);
    if (gap) atPoint.set(point, gap);
  }
  if (maxOver(ranks, "gaps", [atPoint.size])[0] === 0) return { atPoint };
  const wide = RESIDUAL_RISES[1];
  const cellsAcross = meansOverWalls(mesh, points, (point) => {
    const { cells = wide, parallel = 0 } = atPoint.get(point) ?? {};
    return parallel * Math.min(cells, wide) + (1 - parallel) * wide;
  });
  const consistency = meansOverWalls(mesh, points, (point) => 1 - (atPoint.get(point)?.share ?? 0));
  return { atPoint, cellsAcross: withInnerCells(topology, cellsAcross), consistency };
}

/** By volume cell, also in the halo: the mean of a value over its points, or 0 if it has none. Collective. */
function meansOverWalls(
  { topology, subdomain }: CutMesh,
  points: readonly BoundaryPoint[],
  value: (point: BoundaryPoint) => number,
): Float64Array {
  const [areas, sums] = [new Float64Array(topology.count), new Float64Array(topology.count)];
  for (const point of points) {
    areas[point.volumeCell] += point.weight;
    sums[point.volumeCell] += point.weight * value(point);
  }
  const means = sums.map((sum, i) => sum && sum / areas[i]);
  subdomain?.updateHalo("gaps", topology, means);
  return means;
}

/** Gives a volume cell with no wall the greater width of two opposite neighbours, on the axis where that is least. */
function withInnerCells({ adjacency }: CutTopology, widths: Float64Array): Float64Array {
  const all = widths.map((width) => width || Infinity);
  /** By 3 · volume cell + axis: the width of the neighbour before it. */
  const before = new Map<number, number>();
  for (let k = 0; k < adjacency.length; k += 3)
    if (widths[adjacency[k]] && !widths[adjacency[k + 1]])
      before.set(3 * adjacency[k + 1] + adjacency[k + 2], widths[adjacency[k]]);
  for (let k = 0; k < adjacency.length; k += 3) {
    const [inner, after] = [adjacency[k], widths[adjacency[k + 1]]];
    if (after && !widths[inner])
      all[inner] = Math.min(all[inner], Math.max(after, before.get(3 * inner + adjacency[k + 2]) ?? Infinity));
  }
  return all;
}

/**
 * The share of τ_M that a volume cell keeps. The residual in SUPG and PSPG lacks the wall law's friction, so in a gap
 * they would pass a flow of their own. There the ghost penalties stabilise in their place.
 */
export function residualShare({ cellsAcross }: Gaps, volumeCell: number): number {
  return smoothStep(cellsAcross?.[volumeCell] ?? Infinity, ...RESIDUAL_RISES);
}
