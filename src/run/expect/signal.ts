/** A quantity at one step. */
export interface Reading {
  readonly time: number;
  readonly measured: number;
}

/** A figure of two or more readings, or why there is none. */
export type Statistic = (readings: readonly Reading[]) => { readonly measured?: number; readonly note?: string };

/** Periods that differ from their mean by more than this share come from noise or a second frequency. */
const MOST_IRREGULARITY = 0.25;

/** Over time, by the trapezoidal rule. */
function meanOf(readings: readonly Reading[]): number {
  let integral = 0;
  for (let i = 1; i < readings.length; i++)
    integral += ((readings[i].measured + readings[i - 1].measured) / 2) * (readings[i].time - readings[i - 1].time);
  return integral / (readings[readings.length - 1].time - readings[0].time);
}

function amplitudeOf(readings: readonly Reading[]): number {
  const extreme = (pick: typeof Math.max): number =>
    readings.reduce((found, { measured }) => pick(found, measured), readings[0].measured);
  return (extreme(Math.max) - extreme(Math.min)) / 2;
}

/** From crossings in one direction, which lie a period apart even if the level is not the mean of whole periods. */
const frequency: Statistic = (readings) => {
  const level = meanOf(readings);
  const crossings = readings.slice(1).flatMap(({ time, measured }, i) => {
    const before = readings[i];
    if (!(before.measured < level && level <= measured)) return [];
    return before.time + ((time - before.time) * (level - before.measured)) / (measured - before.measured);
  });
  const periods = crossings.slice(1).map((time, i) => time - crossings[i]);
  if (periods.length < 2) return { note: "there are fewer than two periods" };
  const period = (crossings[periods.length] - crossings[0]) / periods.length;
  if (periods.some((each) => Math.abs(each - period) > MOST_IRREGULARITY * period))
    return { note: "it crosses its mean at uneven intervals" };
  return { measured: 1 / period, note: `${periods.length} periods` };
};

export const STATISTICS: Readonly<Record<string, Statistic | undefined>> = {
  mean: (readings) => ({ measured: meanOf(readings) }),
  amplitude: (readings) => ({ measured: amplitudeOf(readings) }),
  frequency,
};
