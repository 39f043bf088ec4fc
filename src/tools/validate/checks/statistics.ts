// The statistics of a history column over time, by their name in an entry's `over`.

export interface TimeSample {
  readonly time: number;
  readonly measured: number;
}

/** A statistic of two or more samples, or the reason why there is none. */
type Statistic = (samples: readonly TimeSample[]) => { readonly measured?: number; readonly note?: string };

/** Periods that differ from their mean by more than this fraction come from noise or a second frequency. */
const MAX_IRREGULARITY = 0.25;

/** The time average, by the trapezoidal rule. */
function meanOf(samples: readonly TimeSample[]): number {
  let integral = 0;
  for (let i = 1; i < samples.length; i++)
    integral += ((samples[i].measured + samples[i - 1].measured) / 2) * (samples[i].time - samples[i - 1].time);
  return integral / (samples[samples.length - 1].time - samples[0].time);
}

function amplitudeOf(samples: readonly TimeSample[]): number {
  const extreme = (pick: typeof Math.max): number =>
    samples.reduce((found, { measured }) => pick(found, measured), samples[0].measured);
  return (extreme(Math.max) - extreme(Math.min)) / 2;
}

/** From the upward crossings of the mean, which lie a period apart even if the window holds no whole periods. */
const frequency: Statistic = (samples) => {
  const level = meanOf(samples);
  const crossings = samples.slice(1).flatMap(({ time, measured }, i) => {
    const before = samples[i];
    if (!(before.measured < level && level <= measured)) return [];
    return before.time + ((time - before.time) * (level - before.measured)) / (measured - before.measured);
  });
  const periods = crossings.slice(1).map((time, i) => time - crossings[i]);
  if (periods.length < 2) return { note: "there are fewer than two periods" };
  const period = (crossings[periods.length] - crossings[0]) / periods.length;
  if (periods.some((each) => Math.abs(each - period) > MAX_IRREGULARITY * period))
    return { note: "it crosses its mean at uneven intervals" };
  return { measured: 1 / period, note: `${periods.length} periods` };
};

export function peakOf(samples: readonly TimeSample[]): number {
  return samples.reduce((largest, { measured }) => Math.max(largest, Math.abs(measured)), 0) || 1;
}

/** The largest min(|Δ₁|, |Δ₂|, |Δ₃|) of three successive changes with alternating signs, over the peak. */
function zigzagOf(samples: readonly TimeSample[]): number {
  const changes = samples.slice(1).map(({ measured }, i) => measured - samples[i].measured);
  let largest = 0;
  for (let i = 2; i < changes.length; i++) {
    const [a, b, c] = changes.slice(i - 2, i + 1);
    if (a * b < 0 && b * c < 0) largest = Math.max(largest, Math.min(Math.abs(a), Math.abs(b), Math.abs(c)));
  }
  return largest / peakOf(samples);
}

/** The largest change from one step to the next, over the peak. It halves with the step where the signal is smooth. */
function jumpOf(samples: readonly TimeSample[]): number {
  let largest = 0;
  for (let i = 1; i < samples.length; i++)
    largest = Math.max(largest, Math.abs(samples[i].measured - samples[i - 1].measured));
  return largest / peakOf(samples);
}

/**
 * The zigzag of any four samples, however far apart. As in rainflow counting, a range between two wider ones is dropped
 * from the turning points once it is counted, so that ripples do not hide the swing that they ride on.
 */
function swingOf(samples: readonly TimeSample[]): number {
  const turns: number[] = [];
  const change = (back: number): number => turns[turns.length - back] - turns[turns.length - back - 1];
  let largest = 0;
  for (const { measured } of samples) {
    if (turns.length > 1 && change(1) * (measured - turns[turns.length - 1]) >= 0) turns.pop();
    turns.push(measured);
    while (turns.length > 3) {
      const ranges = [3, 2, 1].map((back) => Math.abs(change(back)));
      const least = Math.min(...ranges);
      largest = Math.max(largest, least);
      if (ranges[1] > least) break;
      turns.splice(-3, 2);
    }
  }
  return largest / peakOf(samples);
}

/** The largest increase over any earlier value, over the peak. */
function riseOf(samples: readonly TimeSample[]): number {
  let [largest, lowest] = [0, Number.POSITIVE_INFINITY];
  for (const { measured } of samples) {
    lowest = Math.min(lowest, measured);
    largest = Math.max(largest, measured - lowest);
  }
  return largest / peakOf(samples);
}

/** For how long the samples are positive, with the crossings of zero interpolated linearly. */
function durationOf(samples: readonly TimeSample[]): number {
  return samples.slice(1).reduce((sum, { time, measured }, i) => {
    const [low, high] = [measured, samples[i].measured].sort((a, b) => a - b);
    return high > 0 ? sum + (time - samples[i].time) * (low < 0 ? high / (high - low) : 1) : sum;
  }, 0);
}

export const STATISTICS: Readonly<Record<string, Statistic | undefined>> = {
  mean: (samples) => ({ measured: meanOf(samples) }),
  amplitude: (samples) => ({ measured: amplitudeOf(samples) }),
  frequency,
  duration: (samples) => ({ measured: durationOf(samples) }),
  zigzag: (samples) => ({ measured: zigzagOf(samples) }),
  swing: (samples) => ({ measured: swingOf(samples) }),
  jump: (samples) => ({ measured: jumpOf(samples) }),
  rise: (samples) => ({ measured: riseOf(samples) }),
};
