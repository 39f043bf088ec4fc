import type { StoredResults } from "../../files/stored-results.js";
import { isTransient } from "../moments.js";
import { formatNumber, rangeOf, widened } from "../numbers.js";
import { Axes } from "./axes.js";
import { type Html, html, legend, lineStyle, section, table } from "./html.js";

/** Columns that measure the same quantity share a plot. A column that matches nothing gets one of its own. */
const GROUPS: readonly (readonly [title: string, columns: RegExp])[] = [
  ["Force of the fluid", /\.f[xyz]$/],
  ["Moment of the fluid", /\.m[xyz]$/],
  ["Energy release rate", /\.J$/],
  ["Crack length", /\.length$/],
  ["Stress intensity factors", /\.KII?$/],
  ["Displacement", /\.d[xyz]$/],
  ["Force of the supports", /\.r[xyz]$/],
  ["Fluid velocity", /\.u[xyz]$/],
  ["Pressure", /\.p$/],
  ["Pieces", /\.pieces$/],
  ["Volume flow out", /^flux\.[xyz](min|max)$/],
  ["Fluid volume", /^fluid\.volume$/],
  ["Coupling iterations", /^coupling\.iterations$/],
  ["L² error", /^error\.(velocity|pressure)$/],
];

interface Series {
  readonly name: string;
  readonly values: readonly (number | undefined)[];
}

interface Group {
  readonly title: string;
  readonly series: readonly Series[];
}

function groupsOf({ history: { columns, rows } }: StoredResults): Group[] {
  const all = columns
    .map((name, column) => ({ name, values: rows.map((row) => row[column]) }))
    .filter(({ name, values }) => name !== "time" && values.some((value) => value !== undefined));
  const known = GROUPS.map(([title, pattern]) => ({ title, series: all.filter(({ name }) => pattern.test(name)) }));
  const others = all.filter(({ name }) => !GROUPS.some(([, pattern]) => pattern.test(name)));
  return [...known, ...others.map((one) => ({ title: one.name, series: [one] }))].filter(
    ({ series }) => series.length > 0,
  );
}

/** About twice the pixels across a plot. */
const BUCKETS = 600;

/** The stretches in which a series exists. A long one keeps each bucket's ends and extremes, so that no peak is lost. */
export function stretchesOf(xs: readonly number[], values: Series["values"]): number[][][] {
  const stretches: number[][][] = [[]];
  for (const [row, value] of values.entries()) {
    if (value === undefined) stretches.push([]);
    else stretches[stretches.length - 1].push([xs[row], value]);
  }
  const size = Math.ceil(values.length / BUCKETS);
  const thinned = (points: number[][]): number[][] =>
    Array.from({ length: Math.ceil(points.length / size) }, (_, i) => points.slice(i * size, (i + 1) * size)).flatMap(
      (bucket) => {
        const { min, max } = rangeOf(bucket.map(([, y]) => y));
        const peaks = [min, max].map((peak) => bucket.findIndex(([, y]) => y === peak));
        return bucket.filter((_, i) => i === 0 || i === bucket.length - 1 || peaks.includes(i));
      },
    );
  return stretches.filter((points) => points.length > 0).map(thinned);
}

interface Abscissa {
  readonly label: "time" | "step";
  readonly values: readonly number[];
  /** Where events happened. */
  readonly marks: readonly number[];
}

function abscissaOf(results: StoredResults): Abscissa {
  const { history, summary } = results;
  if (!isTransient(results)) return { label: "step", values: history.rows.map((_, row) => row + 1), marks: [] };
  const column = history.columns.indexOf("time");
  return {
    label: "time",
    values: history.rows.map((row) => row[column] ?? 0),
    marks: summary.events.map(({ time }) => time),
  };
}

function plot({ title, series }: Group, abscissa: Abscissa): Html {
  const all = series.flatMap(({ values }) => values);
  const { min, max } = widened(rangeOf(all));
  const margin = (max - min) / 20;
  const axes = new Axes({
    x: widened({ min: abscissa.label === "time" ? 0 : 1, max: rangeOf(abscissa.values).max }),
    y: { min: min - margin, max: max + margin },
    xLabel: abscissa.label,
    aspect: 0.58,
    whole: { x: abscissa.label === "step", y: all.every((value) => value === undefined || Number.isInteger(value)) },
  });
  const marks = abscissa.marks.map((time) => html`<path class="mark" d="M${axes.x(time)} 0V${axes.height}"/>`);
  const lines = series.map(({ values }, i) => {
    const stretches = stretchesOf(abscissa.values, values).map((points) => axes.path(points));
    return html`<path ${lineStyle(i)} d="${stretches.join("")}"/>`;
  });
  return html`<figure><h3>${title}</h3>${axes.draw(title, [marks, lines])}${legend(series.map(({ name }) => name))}</figure>\n`;
}

const DIGITS = 6;

function rangeRow({ name, values }: Series, abscissa: Abscissa): (Html | string)[] {
  const row = values.findLastIndex((value) => value !== undefined);
  const { min, max } = rangeOf(values);
  const [last, least, greatest] = [values[row] ?? 0, min, max].map((value) => formatNumber(value, DIGITS));
  const stale =
    row < values.length - 1 &&
    html`<small>at ${abscissa.label} ${formatNumber(abscissa.values[row], DIGITS)}:</small> `;
  return [name, html`${stale}${last}`, least, greatest];
}

/** The table of values for a run with one state. */
export function valuesSection(results: StoredResults): Html | undefined {
  if (results.history.rows.length !== 1) return undefined;
  const rows = groupsOf(results).flatMap(({ title, series }) =>
    series.map(({ name, values }, i) => [i === 0 ? title : "", name, formatNumber(values[0] ?? 0, DIGITS)]),
  );
  return rows.length > 0 ? section("Results", table(["Quantity", "Column", "Value"], rows, 2)) : undefined;
}

/** The plots of a run with several states, and each column's last value and range. */
export function historySection(results: StoredResults): Html | undefined {
  const groups = groupsOf(results);
  if (results.history.rows.length < 2 || groups.length === 0) return undefined;
  const abscissa = abscissaOf(results);
  const rows = groups.flatMap(({ series }) => series.map((one) => rangeRow(one, abscissa)));
  return section(
    "History",
    html`${abscissa.marks.length > 0 && html`<p class="note">Dashed upright lines mark the events.</p>`}
<div class="plots">${groups.map((group) => plot(group, abscissa))}</div>
<h3>Values</h3>${table(["Column", "Last", "Least", "Greatest"], rows, 1)}`,
  );
}
