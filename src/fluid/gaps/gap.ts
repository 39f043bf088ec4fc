import type { Point } from "../../geometry/space.js";
import { between } from "../../geometry/vector.js";
import type { GapShape, WallLaw } from "./wall-law.js";
import type { RayHit } from "./wall-rays.js";

/** The widths in cells between which a cell's share of the residual in SUPG and PSPG rises from 0 to 1. */
export const RESIDUAL_RISES = [1, 2] as const;
export const WIDE = RESIDUAL_RISES[1];

/** A ray across a gap, along the wall's normal. */
export interface GapRay {
  readonly start: Point;
  /** The facing wall, or the plane of symmetry in which the wall faces its own mirror image. */
  readonly hit: RayHit;
  readonly isMirrored: boolean;
  readonly width: number;
  /** Its share in the gap's strain rate. */
  readonly weight: number;
}

export interface Gap extends GapShape, WallLaw {
  /** The width in cells for the stabilisation. It is at most `WIDE`, and tends to that in a wide wedge. */
  readonly cappedCells: number;
  /** One for each facet that it faces, the weightiest first. */
  readonly rays: readonly GapRay[];
}

/** The mean over samples of equal area, some of which may face no wall. Friction goes as 1 / w, so widths are harmonic means. */
export function meanGap(samples: readonly (Gap | undefined)[]): Gap | undefined {
  const gaps = samples.filter((gap) => gap !== undefined);
  const sum = (term: (gap: Gap) => number): number => gaps.reduce((total, gap) => total + term(gap), 0);
  const shares = sum(({ share }) => share);
  if (!(shares > 0)) return undefined;
  const rays = new Map<string, GapRay>();
  for (const gap of gaps) {
    const ray = { ...gap.rays[0], weight: gap.share / shares };
    const key = [ray.hit.volumeCell, ray.hit.source, ray.hit.isSide].join();
    const other = rays.get(key);
    if (ray.weight > 0) rays.set(key, other ? joined(other, ray) : ray);
  }
  return {
    width: shares / sum(({ share, width }) => share / width),
    cells: shares / sum(({ share, cells }) => share / cells),
    cappedCells: samples.reduce((total, gap) => total + (gap?.cappedCells ?? WIDE), 0) / samples.length,
    share: shares / samples.length,
    friction: sum(({ share, friction }) => share * friction) / shares,
    flattening: sum(({ flattening }) => flattening) / samples.length,
    rays: [...rays.values()].sort((a, b) => b.weight - a.weight),
  };
}

/** The ray whose weight · (g′ − g) / w is the sum of both rays', for any linear g and g′. */
function joined(a: GapRay, b: GapRay): GapRay {
  const [weight, inverse] = [a.weight + b.weight, a.weight / a.width + b.weight / b.width];
  return { ...a, start: between(a.start, b.start, b.weight / b.width / inverse), width: weight / inverse, weight };
}
