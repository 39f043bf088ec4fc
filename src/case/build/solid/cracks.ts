import type { FatigueSettings } from "../../../fracture/fatigue/paris.js";
import type { FractureSettings } from "../../../fracture/settings.js";
import { freeEnds, joinCracks } from "../../../geometry/cracks/junctions.js";
import { ROUNDED_MOUTH } from "../../../geometry/cracks/mouth.js";
import { crackFrom, type NotchRoot } from "../../../geometry/cracks/notch-root.js";
import { distanceToSegment, pathLength, pathSegments } from "../../../geometry/segment.js";
import { type Point, pointText } from "../../../geometry/space.js";
import { between, distance } from "../../../geometry/vector.js";
import { ROSETTE_ROOM, TIP_FRACTION } from "../../../mesh/meshers/delaunay/tip-rosette.js";
import type { SolidEntry } from "../../schema/solid.js";
import type { Key } from "../../text/key.js";
import { initiationOf, minIrwinLength } from "./initiation.js";
import { toughnessKey, toughnessOf } from "./toughness.js";

/** By default an advance is no longer than these fractions of the mesh size and of the shortest crack. */
const ADVANCE_PER_SIZE = 0.5;
const ADVANCE_PER_CRACK_LENGTH = 0.1;
/** With initiation, an advance is also no longer than this fraction of max(Irwin's length, mesh size). */
const ADVANCE_PER_IRWIN_LENGTH = 1 / 8;
/** A crack from a notch root starts this many advances long, so that its first direction hardly shifts its path. */
const STARTER_LENGTH = 0.25;
/** A notch root that is typed in rounded numbers lies within this fraction of the mesh size from the boundary. */
const ROUNDED_ROOT = 0.01;
/** A crack with liquid starts with at least this many facets. More than the most on one straight part are left to the mesher. */
const [LIQUID_RESOLUTION, MAX_SEGMENTS] = [8, 1000];
const ROUNDING = 1e-9;

/** A solid's initial cracks, their growth settings, and the edge length that their tips need. */
export interface CrackPlan {
  /** In x and y; undefined for a crack that is refused. */
  readonly paths: readonly (readonly Point[] | undefined)[];
  readonly fracture?: FractureSettings;
  readonly tipSize: number;
}

type RootFinder = (point: Point, snap: number) => NotchRoot;

export function planCracks(entry: SolidEntry, key: Key, size: number, rootNear: RootFinder): CrackPlan {
  const given = entry.cracks.map(({ path }) => path.map((point) => point.slice(0, 2)));
  const bounds = given.map(pathLength).flatMap((length) => (length > 0 ? ADVANCE_PER_CRACK_LENGTH * length : []));
  const initiation = initiationOf(entry, key);
  if (initiation) bounds.push(ADVANCE_PER_IRWIN_LENGTH * Math.max(size, minIrwinLength(entry, key, initiation)));
  const increment = entry.fracture?.increment ?? Math.min(ADVANCE_PER_SIZE * size, ...bounds);
  const paths = given.map((path, i) => {
    if (path.length > 1) return entry.cracks[i].fluid && !entry.shape.file ? subdivided(path, increment) : path;
    const own = key.at("cracks", i, "path");
    const root = rootNear(path[0], ROUNDED_ROOT * size);
    const rule = `A single point must lie on the boundary, which is nearest at ${pointText(root.point)}.`;
    if (distance(root.point, path[0]) > ROUNDED_ROOT * size) return own.refuse(`the crack has no length. ${rule}`);
    const length = Number((STARTER_LENGTH * increment).toPrecision(3));
    if (entry.fracture?.toughness !== 0)
      own.warn(
        `is a notch root, so the crack starts ${length} long. Its first J, and the load at which it grows, depend on that.`,
      );
    return crackFrom(root, length);
  });
  warnOfNearMisses(entry, key, paths);
  const fracture = entry.fracture && {
    ...entry.fracture,
    toughness: toughnessOf(entry.fracture.toughness, toughnessKey(key, 0), !!initiation),
    regionToughness: entry.regions.map(
      ({ toughness }, i) => toughness && toughnessOf(toughness, toughnessKey(key, i + 1), !!initiation),
    ),
    increment,
    maxSpeed: entry.fracture.maxSpeed ?? Number.POSITIVE_INFINITY,
    fatigue: fatigueOf(entry, key),
    initiation,
  };
  const sizes = [TIP_FRACTION * size, entry.mesh?.tipSize ?? size, fracture ? increment / ROSETTE_ROOM : size];
  return { paths, fracture, tipSize: Math.min(...sizes) };
}

/** Points along a path, which the mesh keeps: at its middle, and no further apart than an advance. */
function subdivided(path: readonly Point[], increment: number): Point[] {
  const longest = Math.min(increment, pathLength(path) / LIQUID_RESOLUTION);
  const points = pathSegments(path).flatMap(([from, to]) => {
    const count = 2 * Math.ceil(Math.min(distance(from, to) / longest, MAX_SEGMENTS) / 2 - ROUNDING);
    return Array.from({ length: count }, (_, i) => (i === 0 ? from : between(from, to, i / count)));
  });
  return [...points, path[path.length - 1]];
}

function fatigueOf({ fracture, material, regions }: SolidEntry, key: Key): FatigueSettings | undefined {
  if (!fracture?.fatigue) return undefined;
  const { threshold = 0, ratio = 0, maxJump = 1, maxCycles = Number.POSITIVE_INFINITY, ...law } = fracture.fatigue;
  const own = key.at("fracture", "fatigue");
  const given = [fracture, ...regions].map(({ toughness = 0 }) => toughness);
  const toughest = Math.max(...given.map((own) => (typeof own === "number" ? own : Number.POSITIVE_INFINITY)));
  if (toughest === 0) own.warn("has no effect with a toughness of 0, since every loaded crack then grows at once.");
  else if (law.range === "J" && threshold >= toughest)
    own.warn(
      "has no effect: its threshold is not below the toughness, so a crack breaks before it can grow by fatigue.",
    );
  const ratioKey = own.at("ratio");
  if (ratio > 0 && material.model !== "linear")
    ratioKey.warn(
      "is taken as K at the trough over K at the peak. At large strain that is not the ratio of the loads.",
    );
  return { ...law, threshold, ratio, maxJump, maxCycles };
}

/** An end that just misses another crack, or just passes it, is a separate tip, which is rarely intended. */
function warnOfNearMisses({ cracks }: SolidEntry, key: Key, given: CrackPlan["paths"]): void {
  const indices = [...given.keys()].filter((i) => given[i]);
  const joined = joinCracks(indices.map((i) => given[i] ?? []));
  const lengths = joined.paths.map(pathLength);
  for (const [own, i] of indices.entries()) {
    for (const end of freeEnds(joined, own)) {
      const near = joined.paths.findIndex((path, other) => {
        const reach = ROUNDED_MOUTH * Math.min(lengths[own], lengths[other]);
        return other !== own && pathSegments(path).some(([a, b]) => distanceToSegment(a, b, end) < reach);
      });
      if (near < 0) continue;
      const miss = `ends at ${pointText(end)}, very near to the crack "${cracks[indices[near]].name}" but not on it.`;
      key.at("cracks", i, "path").warn(`${miss} If they should meet there, give more digits.`);
    }
  }
}
