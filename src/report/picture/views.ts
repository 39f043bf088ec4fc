import type { CrackPath, StoredFrame, StoredResults } from "../../files/stored-results.js";
import type { Box, Point } from "../../geometry/space.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import { isTransient } from "../moments.js";
import { rangeOf } from "../numbers.js";
import { boundsOf } from "./cells.js";
import { fitViewport, rasterise, sizeOf } from "./raster.js";
import { type Scene, solidsOf } from "./scenes.js";

export interface Shot {
  readonly scene: Scene;
  readonly box: Box;
}

/** One way to look at the scenes. All its boxes are of one size. */
export interface View {
  readonly kind: "domain" | "bodies" | "crack" | "surface";
  readonly title: string;
  /** The coordinates across and up the pictures. Omitted: x and y. */
  readonly axes?: readonly string[];
  readonly note?: string;
  readonly shots: readonly Shot[];
}

function boxAround(centre: Point, width: number, height: number): Box {
  return { min: [centre[0] - width / 2, centre[1] - height / 2], max: [centre[0] + width / 2, centre[1] + height / 2] };
}

/** Adds a margin, as a share of the longer side, then widens the shorter side to at least `squareness` of the longer. */
export function framed(box: Box, margin: number, squareness: number): Box {
  const longer = Math.max(...sizeOf(box));
  const [width, height] = sizeOf(box).map((side) =>
    Math.max(side + 2 * margin * longer, squareness * (1 + 2 * margin) * longer),
  );
  return boxAround([(box.min[0] + box.max[0]) / 2, (box.min[1] + box.max[1]) / 2], width, height);
}

export function domainView(scenes: readonly Scene[]): View | undefined {
  const fluids = scenes.flatMap(({ fluid }) => fluid ?? []);
  if (fluids.length === 0) return undefined;
  const box = framed(boundsOf(fluids), 0, 0.04);
  return { kind: "domain", title: "Whole domain", shots: scenes.map((scene) => ({ scene, box })) };
}

export function solidsView(scenes: readonly Scene[]): View | undefined {
  const solids = solidsOf(scenes);
  if (solids.length === 0) return undefined;
  const wet = scenes.some(({ fluid }) => fluid);
  const box = wet ? framed(boundsOf(solids), 0.15, 0.85) : framed(boundsOf(solids), 0.03, 0.15);
  return {
    kind: "bodies",
    title: wet ? "Around the solids" : "Solids",
    shots: scenes.map((scene) => ({ scene, box })),
  };
}

/** Enough to find an obstacle that can be seen in the whole domain. */
const SEARCH_PIXELS = 1000;

/** The box round the holes in a fluid, if it has any. */
function holesIn(fluid: FieldMesh, domain: Box): Box | undefined {
  const [domainWidth, domainHeight] = sizeOf(domain);
  const viewport = fitViewport(domain, SEARCH_PIXELS, SEARCH_PIXELS);
  const image = rasterise(fluid, viewport);
  const [xs, ys]: number[][] = [[], []];
  for (let i = 0; i < image.length; i++) {
    if (!Number.isNaN(image[i])) continue;
    xs.push(domain.min[0] + (((i % viewport.width) + 0.5) / viewport.width) * domainWidth);
    ys.push(domain.max[1] - ((Math.floor(i / viewport.width) + 0.5) / viewport.height) * domainHeight);
  }
  if (xs.length < 2) return undefined;
  const [x, y] = [xs, ys].map(rangeOf);
  return { min: [x.min, y.min], max: [x.max, y.max] };
}

/** Frames each shot's box in place, all at the size that the largest needs. */
export function followingShots(shots: readonly Shot[], margin: number, squareness: number): Shot[] {
  const max = [0, 1].map((axis) => rangeOf(shots.map(({ box }) => sizeOf(box)[axis])).max);
  const [width, height] = sizeOf(framed({ min: [0, 0], max }, margin, squareness));
  return shots.map(({ scene, box }) => ({
    scene,
    box: boxAround(
      box.min.map((low, axis) => (low + box.max[axis]) / 2),
      width,
      height,
    ),
  }));
}

/** Close-ups that follow the holes in the fluid, if those lie in a small part of it. */
export function obstaclesView(scenes: readonly Scene[]): View | undefined {
  const domain = boundsOf(scenes.flatMap(({ fluid }) => fluid ?? []));
  const holes = scenes.flatMap((scene) => {
    const box = scene.fluid && holesIn(scene.fluid, domain);
    return box ? [{ scene, box }] : [];
  });
  if (holes.length === 0) return undefined;
  const shots = followingShots(holes, 0.8, 1);
  if (Math.max(...sizeOf(shots[0].box)) > Math.max(...sizeOf(domain)) / 2) return undefined;
  return { kind: "bodies", title: "Around the bodies", shots };
}

function lengthsOf({ history }: StoredResults, tip: string): (number | undefined)[] {
  const column = history.columns.indexOf(`${tip}.length`);
  return history.rows.map((row) => row[column]);
}

/** Where the tip is in a frame, in undeformed coordinates. */
function tipAt(results: StoredResults, { tip, positions }: CrackPath, frame: StoredFrame): Point {
  if (isTransient(results)) return (positions.findLast(({ time }) => time <= frame.time) ?? positions[0]).position;
  // Without time, a position belongs to each row in which the crack got longer.
  const lengths = lengthsOf(results, tip).slice(0, frame.step);
  const advances = lengths.filter((length, row) => row > 0 && length !== lengths[row - 1]).length;
  return positions[Math.min(advances, positions.length - 1)].position;
}

/** Where the boundary points at an undeformed position now are: one at a tip, two on a crack that has come through. */
function carried({ solid, undeformed, outline }: Scene, [x, y]: Point, tolerance: number): Point[] {
  if (!solid || !undeformed) return [];
  const points = [...new Set(outline.flat())];
  const distances = points.map((i) => Math.hypot(undeformed.points[2 * i] - x, undeformed.points[2 * i + 1] - y));
  const { min } = rangeOf(distances);
  return points
    .filter((_, k) => distances[k] <= min + tolerance)
    .map((i) => [solid.points[2 * i], solid.points[2 * i + 1]]);
}

/** The side of a square that shows a crack with its surroundings. */
export function crackWindow(results: StoredResults, tip: string, bounds: Box): number {
  const { max: longest } = rangeOf(lengthsOf(results, tip));
  const size = Math.max(...sizeOf(bounds));
  return longest > 0 ? Math.min(2.5 * longest, size / 3) : size / 10;
}

/** More would make the page long and slow; ParaView shows the rest. */
const MOST_TIPS = 3;

/** The tips that advanced most often. */
export function mainCracks({ cracks }: StoredResults): CrackPath[] {
  return cracks.toSorted((a, b) => b.positions.length - a.positions.length).slice(0, MOST_TIPS);
}

/** Close-ups that follow a tip, for as long as its two faces fit into the picture. */
export function crackViews(results: StoredResults, scenes: readonly Scene[]): View[] {
  if (results.dimension !== 2) return [];
  const bounds = boundsOf(scenes.flatMap(({ undeformed }) => undeformed ?? []));
  return mainCracks(results).flatMap((crack): View[] => {
    const side = crackWindow(results, crack.tip, bounds);
    const shots = scenes.flatMap((scene) => {
      const points = carried(scene, tipAt(results, crack, scene.frame), 1e-9 * side);
      const extent = [0, 1].map((axis) => rangeOf(points.map((point) => point[axis])));
      if (points.length === 0 || extent.some(({ min, max }) => max - min > 0.8 * side)) return [];
      const centre = extent.map(({ min, max }) => (min + max) / 2);
      return [{ scene, box: boxAround(centre, side, side) }];
    });
    return shots.length > 0 ? [{ kind: "crack", title: `At the tip of ${crack.tip}`, shots }] : [];
  });
}
