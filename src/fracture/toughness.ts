// The toughness J_c that a tip meets, by its region, its place, the length that it has grown and its speed.
import { pathLength } from "../geometry/segment.js";
import type { Point } from "../geometry/space.js";
import type { CrackTip } from "../mesh/solid-mesh.js";

/** J_c by a tip's undeformed x and y, the length that it has grown, and its speed, with which it never falls. */
export type Toughness = (position: Point, grown: number, speed: number) => number;

export interface SolidToughness {
  /** J_c. With zero, every open tip advances, which traces the crack's path. */
  readonly toughness: number | Toughness;
  /** J_c by the index of the solid's region, where a region has its own. */
  readonly regionToughness?: readonly (number | Toughness | undefined)[];
}

/** A tip's undeformed x and y, and the length that it has grown since the start of the run. */
export interface TipPlace {
  readonly position: Point;
  readonly grown: number;
}

/** `initial` is the same tip in the case's mesh. A crack that initiated has none, and has grown from its mouth. */
export function placeOfTip({ path }: CrackTip, initial: CrackTip | undefined): TipPlace {
  const grown = pathLength(path) - (initial ? pathLength(initial.path) : 0);
  return { position: path[path.length - 1], grown: Math.max(0, grown) };
}

export function toughnessValue(toughness: number | Toughness, { position, grown }: TipPlace, speed = 0): number {
  return typeof toughness === "number" ? toughness : toughness(position, grown, speed);
}

/** J_c by the mesh's number of the region. It throws the case's fault if the value is not a valid one. */
export function toughnessIn(settings: SolidToughness, region: number, place: TipPlace, speed = 0): number {
  return toughnessValue(settings.regionToughness?.[region - 1] ?? settings.toughness, place, speed);
}

/** A checkpoint's measures from before format 5 have no place, and their toughness is a constant. */
const ANY_PLACE: TipPlace = { position: [0, 0], grown: 0 };

/** J_c at a measured tip. */
export function toughnessAt(
  { region, place = ANY_PLACE }: { readonly region: number; readonly place?: TipPlace },
  settings: SolidToughness,
  speed = 0,
): number {
  return toughnessIn(settings, region, place, speed);
}
