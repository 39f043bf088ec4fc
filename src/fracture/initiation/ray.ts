// The two conditions of the coupled criterion along one line, estimated from the uncracked solid's opening stress σ(s).
import { polar } from "../../geometry/plane/lines.js";
import type { Point } from "../../geometry/space.js";
import { borderCrossings, SAME_CROSSING } from "../border-crossings.js";
import { modulusOf } from "./resistance.js";
import type { Site } from "./sites.js";
import type { StressField } from "./stress-field.js";

/** The conditions for a crack of some length. Each is met at 1, and is proportional to a linear solid's load. */
export interface Conditions {
  readonly length: number;
  /** The stress condition: the least opening stress along the crack, over the strength. */
  readonly stress: number;
  /** The energy condition: √(energy released / energy required). */
  readonly energy: number;
}

/** The initiation index. The crack starts when it reaches 1. */
export function initiationIndex({ stress, energy }: Conditions): number {
  return Math.min(stress, energy);
}

/** The energy per depth that a crack of some length dissipates, and that it must release. */
export interface FractureEnergy {
  /** ∫ J_c ds */
  readonly dissipated: number;
  /**
   * At least the `dissipated` energy, and enough for J to reach the toughness of any region on the way, however thin,
   * that is tougher than the one at the mouth. An edge crack's J is twice its released energy per length.
   */
  readonly required: number;
}

interface RaySample {
  readonly length: number;
  readonly opening: number;
  /** The stress condition up to here. */
  readonly minStress: number;
  readonly region: number;
}

/** The stress is sampled from this share of the site's scale on, at distances that grow by this ratio. */
const FIRST_SAMPLE = 1 / 40;
const SAMPLE_RATIO = 1.15;
/** The stress is also sampled in the middle of each region, and this share of the way short of each border. */
const SHORT_OF_BORDER = 0.01;
/** Seven bisections of one step of `SAMPLE_RATIO` give the critical length to a thousandth. */
const BISECTIONS = 7;
/** The midpoint rule with this many points finds the place of a jump in the toughness to half a percent. */
const TOUGHNESS_SAMPLES = 100;
/** K = 1.1215 σ √(π a) for an edge crack in a half-plane, which releases (1.1215² π / 2) σ² a² / E′. */
const EDGE_CRACK = (1.1215 ** 2 * Math.PI) / 2;

/** A straight line from the boundary into the uncracked solid. */
export class Ray {
  private readonly samples: RaySample[] = [];
  /** The distances at which the line crosses the borders of regions, ascending. */
  private readonly borders: readonly number[];
  /** The samples' distances so far; the next regular one's power of `SAMPLE_RATIO`; and the borders' pending ones. */
  private readonly lengths: number[] = [];
  private power = 0;
  private readonly borderSamples: number[];

  constructor(
    private readonly field: StressField,
    private readonly site: Site,
    readonly mouth: Point,
    readonly bearing: number,
  ) {
    const ahead = polar(mouth, site.scale, bearing);
    this.borders = borderCrossings(field.body.regionBorders, mouth, ahead, site.scale).filter(
      (own, k, all) => own > SAME_CROSSING * site.scale && own - (all[k - 1] ?? 0) > SAME_CROSSING * own,
    );
    this.borderSamples = this.borders
      .flatMap((own, k, all) => [(1 - SHORT_OF_BORDER) * own, (own + (all[k - 1] ?? 0)) / 2])
      .sort((a, b) => a - b);
  }

  fractureEnergy(length: number): FractureEnergy {
    const ends = [0, ...this.borders.filter((own) => own < (1 - SAME_CROSSING) * length), length];
    const toughnesses = ends.slice(1).map((end, k) => this.meanToughness(ends[k], end));
    const dissipated = toughnesses.reduce((sum, toughness, k) => sum + toughness * (ends[k + 1] - ends[k]), 0);
    const barrier = Math.max(0, ...toughnesses.filter((toughness) => toughness > toughnesses[0]));
    return { dissipated, required: Math.max(dissipated, (barrier * length) / 2) };
  }

  /** The conditions, with the energy that σ(s) would release from a half-plane. Trial cracks correct that. */
  at(length: number): Conditions & FractureEnergy {
    const below = this.samplesBelow(length);
    const end = this.sampleAt(length, below.at(-1));
    // The opening is about elliptical: the share of its area up to x = s / length is (2 / π) (x √(1 − x²) + asin x).
    let [mean, share, last] = [0, 0, (below[0] ?? end).opening];
    for (const { length: own, opening } of [...below, end]) {
      const x = own / length;
      const upTo = (2 / Math.PI) * (x * Math.sqrt(1 - x * x) + Math.asin(x));
      mean += ((upTo - share) * (last + opening)) / 2;
      [share, last] = [upTo, opening];
    }
    const energies = this.fractureEnergy(length);
    const modulus = modulusOf(this.field.body.problem, end.region);
    const energy = mean * length * Math.sqrt(EDGE_CRACK / (modulus * energies.required));
    return { length, stress: end.minStress, energy, ...energies };
  }

  /** The conditions for the shortest crack that is considered. */
  atMouth(): Conditions {
    return this.at(this.lengthOf(0));
  }

  /** The crack up to `maxLength` that has the highest index, with its estimated energy condition times `correction`. */
  criticalCrack(maxLength: number, correction: (length: number) => number = () => 1): Conditions {
    const corrected = (length: number): Conditions => {
      const { stress, energy } = this.at(length);
      return { length, stress, energy: energy * correction(length) };
    };
    let best: Conditions = { length: 0, stress: 0, energy: 0 };
    const consider = (crack: Conditions): Conditions => {
      if (initiationIndex(crack) > initiationIndex(best)) best = crack;
      return crack;
    };
    for (let k = 0, low = 0; low < maxLength; k++) {
      const crack = consider(corrected(Math.min(maxLength, this.lengthOf(k))));
      if (crack.energy < crack.stress) low = crack.length;
      else {
        // The stress condition only falls from here on, so the best length is where the two are equal.
        for (let pass = 0, high = crack.length; pass < BISECTIONS; pass++) {
          const { length, stress, energy } = consider(corrected((low + high) / 2));
          [low, high] = energy < stress ? [length, high] : [low, length];
        }
        break;
      }
    }
    return best;
  }

  private lengthOf(sample: number): number {
    const { lengths, borderSamples } = this;
    while (lengths.length <= sample) {
      const regular = FIRST_SAMPLE * this.site.scale * SAMPLE_RATIO ** this.power;
      if (borderSamples[0] < regular) lengths.push(...borderSamples.splice(0, 1));
      else {
        lengths.push(regular);
        this.power++;
      }
    }
    return lengths[sample];
  }

  /** Between two distances within one region. */
  private meanToughness(from: number, to: number): number {
    const { field, mouth, bearing } = this;
    const region = field.body.mesh.regions ? field.openingAt(mouth, bearing, (from + to) / 2).region : 0;
    const { toughness } = field.resistances[region];
    if (typeof toughness === "number") return toughness;
    let sum = 0;
    for (let k = 0; k < TOUGHNESS_SAMPLES; k++) {
      const grown = from + ((k + 1 / 2) / TOUGHNESS_SAMPLES) * (to - from);
      sum += toughness(polar(mouth, grown, bearing), grown, 0);
    }
    return sum / TOUGHNESS_SAMPLES;
  }

  private samplesBelow(length: number): RaySample[] {
    const { samples } = this;
    while (this.lengthOf(samples.length) < length)
      samples.push(this.sampleAt(this.lengthOf(samples.length), samples.at(-1)));
    return samples.filter((sample) => sample.length < length);
  }

  private sampleAt(length: number, before: RaySample | undefined): RaySample {
    const { stress, region } = this.field.openingAt(this.mouth, this.bearing, length);
    const opening = stress + this.site.pressure;
    const { strength } = this.field.resistances[region];
    const minStress = Math.min(before?.minStress ?? Number.POSITIVE_INFINITY, opening / strength);
    return { length, opening, minStress, region };
  }
}
