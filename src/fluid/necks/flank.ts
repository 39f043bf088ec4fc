// The gap on either side of a neck, from a plane section through its two walls.
import type { Point } from "../../geometry/space.js";
import { between, cross, dot, minus } from "../../geometry/vector.js";
import type { FlatFacet } from "./walls.js";

/** A piecewise linear function of the distance s from the neck, as points [s, y] from [0, 0] on. */
type Polyline = readonly (readonly [number, number])[];

export interface Flank {
  /** How much wider than at the neck the gap is. It ends where a wall turns away. */
  readonly rises: Polyline;
  /** From 0 where one wall alone recedes, to 1 where both do alike. */
  readonly evenness: number;
}

/** Walls are joined where their ends are this share of the section's length apart. */
const JOINED = 1e-7;

/** One wall of a neck, with its point at the neck and the direction from there into its body. */
export interface SectionedWall {
  readonly facets: readonly FlatFacet[];
  readonly origin: Point;
  readonly inwards: Point;
}

/** The flank of a neck of this `gap` in the direction `across`, up to a length. */
export function flankOf(walls: readonly SectionedWall[], gap: number, across: Point, length: number): Flank {
  const outlines = walls.map((wall) => outlineOf(wall, across, length));
  const extents = outlines.map((outline) => Math.min(length, outline[outline.length - 1][0]));
  const end = Math.min(...extents);
  const breaks = [...outlines.flat().flatMap(([s]) => (s < end ? s : [])), end].sort((a, b) => a - b);
  const rises: [number, number][] = [[0, 0]];
  for (const s of breaks)
    if (s > rises[rises.length - 1][0]) rises.push([s, valueAt(outlines[0], s) + valueAt(outlines[1], s)]);
  // Where one wall turns away, the other counts as doing so too if it goes on for less than the gap's width.
  const width = Math.max(0, gap) + Math.min(end, Math.abs(rises[rises.length - 1][1]));
  const receding = outlines.map((outline, k) =>
    end < length ? (width / (width + extents[k] - end)) * (length - extents[k]) : Math.max(0, valueAt(outline, end)),
  );
  return { rises, evenness: Math.min(...receding) / Math.max(...receding) || 0 };
}

/** The flank up to the distance `end`. */
export function truncated(flank: Flank, end: number): Flank {
  const { rises } = flank;
  if (end >= rises[rises.length - 1][0]) return flank;
  return { ...flank, rises: [...rises.filter(([s]) => s < end), [end, valueAt(rises, end)]] };
}

export function riseAt({ rises }: Flank, s: number): number {
  return valueAt(rises, s);
}

function valueAt(line: Polyline, s: number): number {
  const next = line.findIndex(([own]) => own >= s);
  if (next === 0) return line[0][1];
  const [[from, low], [to, high]] = [line[next - 1], line[next]];
  return low + ((high - low) * (s - from)) / (to - from);
}

/** How far a wall recedes, for as long as it faces the gap. */
function outlineOf({ facets, origin, inwards }: SectionedWall, across: Point, length: number): Polyline {
  const along = origin.length === 3 ? cross(across, inwards) : undefined;
  const segments = facets.flatMap(({ points, normal }): Polyline[] => {
    if (!(dot(normal, inwards) < 0)) return [];
    const local = points.map((point) => minus(point, origin));
    const ends = (along ? section(local, along) : local)
      .map((point): [number, number] => [dot(point, across), dot(point, inwards)])
      .sort(([a], [b]) => a - b);
    return ends.length > 1 ? [[ends[0], ends[ends.length - 1]]] : [];
  });
  const tolerance = JOINED * length;
  const outline: (readonly [number, number])[] = [[0, 0]];
  for (let [s, y] = outline[0]; s < length; [s, y] = outline[outline.length - 1]) {
    const next = segments.find(
      (segment) =>
        segment[0][0] <= s + tolerance &&
        segment[1][0] > s + tolerance &&
        Math.abs(valueAt(segment, s) - y) <= Math.sqrt(JOINED) * length,
    );
    if (!next) break;
    outline.push(next[1]);
  }
  return outline;
}

/** Where a triangle's edges meet the plane through the origin with this normal. */
function section(points: readonly Point[], normal: Point): Point[] {
  const heights = points.map((point) => dot(point, normal));
  return points.flatMap((point, k) => {
    const [from, to] = [heights[k], heights[(k + 1) % 3]];
    return from > 0 === to > 0 ? [] : [between(point, points[(k + 1) % 3], from / (from - to))];
  });
}
