import { type Range, rangeOf, widened } from "../numbers.js";
import { BLUE_RED, type ColourMap, EMBER, OCEAN } from "./colour-maps.js";

/** Something to colour a mesh by. */
export interface Quantity {
  readonly label: string;
  readonly part: "fluid" | "solid";
  /** A vector field is shown by its length. */
  readonly field: string;
  readonly map: ColourMap;
  readonly zero: "bottom" | "middle" | "anywhere";
  /** The share of the pictured area that may lie beyond each end of the colours: the more singular, the larger. */
  readonly clipped: number;
}

// biome-ignore format: a line per quantity
export const QUANTITIES = {
  speed: { label: "speed", part: "fluid", field: "velocity", map: OCEAN, zero: "bottom", clipped: 0 },
  pressure: { label: "pressure", part: "fluid", field: "pressure", map: OCEAN, zero: "anywhere", clipped: 0.002 },
  vorticity: { label: "vorticity", part: "fluid", field: "vorticity", map: BLUE_RED, zero: "middle", clipped: 0.01 },
  stress: { label: "von Mises stress", part: "solid", field: "vonMises", map: EMBER, zero: "bottom", clipped: 0.01 },
} as const satisfies Record<string, Quantity>;

/** A wall is painted in the place of a solid. */
// biome-ignore format: a line per quantity
export const WALL_QUANTITIES = [
  { label: "pressure", part: "solid", field: "pressure", map: OCEAN, zero: "anywhere", clipped: 0.002 },
  { label: "shear traction", part: "solid", field: "shear", map: EMBER, zero: "bottom", clipped: 0.01 },
] as const satisfies readonly Quantity[];

export interface ColourScale {
  readonly quantity: Quantity;
  /** What the colours span. */
  readonly range: Range;
  /** What the pixels span. */
  readonly extremes: Range;
}

/** Enough pixels to place a quantile of 0.2%. */
const SAMPLES = 30_000;

/** The range of an image without its outermost values. Pixels are of equal area, so a refined corner counts for little. */
function spread(image: Float64Array, clipped: number): { bulk: Range; extremes: Range } {
  let [count, min, max] = [0, Infinity, -Infinity];
  const covered = new Float64Array(image.length);
  for (let i = 0; i < image.length; i++) {
    const value = image[i];
    if (Number.isNaN(value)) continue;
    covered[count++] = value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const extremes = { min, max };
  if (clipped === 0 || count === 0) return { bulk: extremes, extremes };
  // Steps of the golden ratio cannot fall in with the rows of the image.
  const sample =
    count <= SAMPLES
      ? covered.subarray(0, count)
      : new Float64Array(SAMPLES).map((_, i) => covered[Math.floor(((i * 0.6180339887498949) % 1) * count)]);
  const skipped = Math.floor(clipped * sample.length);
  sample.sort();
  return { bulk: { min: sample[skipped], max: sample[sample.length - 1 - skipped] }, extremes };
}

function union(ranges: readonly Range[]): Range {
  return rangeOf(ranges.flatMap(({ min, max }) => (min <= max ? [min, max] : [])));
}

/** A moment such as the last before separation can dwarf all others. It then overflows, so that they can be read. */
function withoutOutlier(ranges: readonly Range[]): readonly Range[] {
  if (ranges.length < 3) return ranges;
  const span = ({ min, max }: Range): number => max - min;
  const [widest, ...others] = ranges.toSorted((a, b) => span(b) - span(a));
  // Beyond the upper ratio the others are as good as at rest, and the widest is the one to see.
  const ratio = span(widest) / span(others[0]);
  return ratio > 3 && ratio < 100 ? others : ranges;
}

/** One scale for several images of a quantity, so that they can be compared. */
export function colourScale(quantity: Quantity, images: readonly Float64Array[]): ColourScale {
  const spreads = images.map((image) => spread(image, quantity.clipped));
  const extremes = union(spreads.map((each) => each.extremes));
  const bulk = union(withoutOutlier(spreads.map((each) => each.bulk)));
  const { min, max } = bulk.min < bulk.max ? bulk : extremes;
  const size = Math.max(0, max, -min) || 1;
  const range = { bottom: { min: 0, max: size }, middle: { min: -size, max: size }, anywhere: { min, max } }[
    quantity.zero
  ];
  return { quantity, range: widened(range), extremes };
}

/** Whether values go beyond the low and the high end of the colours by more than can be seen. */
export function overflows({ range, extremes }: ColourScale): [low: boolean, high: boolean] {
  const slack = (range.max - range.min) / 100;
  return [extremes.min < range.min - slack, extremes.max > range.max + slack];
}
