// How far the run of a changed case is from the given case's, once the change is undone.
import {
  ANGULAR_MOMENTUM,
  AXES,
  ENERGY,
  FLOW_RATE,
  FORCE,
  INTENSITY,
  LENGTH,
  MOMENT,
  MOMENTUM,
  NUMBER,
  SPEED,
  STRESS,
  TIME,
  TOUGHNESS,
  VOLUME,
} from "./quantities.js";

const drifts = ({ drift }) => drift !== 0;

/**
 * The history's columns. The first row that matches counts, and columns of one row share a scale.
 * - `turns`: the name ends in an axis or a side. `isOdd`: a mirror changes its sign, besides that.
 * - `added`: what the change adds, in the old units. `unless`: changes under which it is another quantity.
 */
const COLUMNS = [
  { name: /^time$/, kind: TIME },
  { name: /^momentum\./, kind: MOMENTUM, turns: true, unless: drifts },
  {
    name: /^angularMomentum\./,
    kind: ANGULAR_MOMENTUM,
    turns: true,
    isOdd: true,
    unless: (change) => drifts(change) || change.shift.some(Boolean),
  },
  { name: /^flux\./, kind: FLOW_RATE, turns: true, unless: drifts },
  { name: /^energy\.kinetic$/, kind: ENERGY, unless: drifts },
  { name: /^energy\./, kind: ENERGY },
  { name: /^fluid\.sealedVolume$|\.volume$/, kind: VOLUME },
  { name: /^fluid\.massDefect$/, kind: NUMBER, scale: 1, unless: drifts },
  // The suite bounds the sum of the iterations instead.
  { name: /^coupling\.iterations$/, unless: () => true },
  { name: /^cycles$/, kind: NUMBER },
  { name: /^substeps$|\.pieces$/, kind: NUMBER, scale: 1 },
  { name: /\.initiation$/, kind: NUMBER, scale: 1 },
  { name: /\.[frc][xyz]$/, kind: FORCE, turns: true },
  { name: /\.m[xyz]$/, kind: MOMENT, turns: true, isOdd: true },
  { name: /\.d[xyz]$/, kind: LENGTH, turns: true, added: ({ drift }, t, name) => (/x$/.test(name) ? drift * t : 0) },
  // A fluid's probe stays in its frame.
  { name: /\.u[xyz]$/, kind: SPEED, turns: true, unless: drifts },
  { name: /\.speed$/, kind: SPEED },
  { name: /\.p$/, kind: STRESS, added: ({ pressure }) => pressure, unless: drifts },
  { name: /\.(pressure|inletPressure)$/, kind: STRESS, added: ({ pressure }) => pressure },
  { name: /\.(J|frontJ\d+)$/, kind: TOUGHNESS },
  { name: /\.(correlated)?KII?$/, kind: INTENSITY, isOdd: /KII$/ },
  { name: /\.(length|fatigueLength|lag)$/, kind: LENGTH },
  { name: /\.opening$/, kind: LENGTH },
  { name: /\.rate$/, kind: LENGTH },
  { name: /\.range$/, kind: (given) => (given.solids[0].fracture.fatigue.range === "K" ? INTENSITY : TOUGHNESS) },
];

function rowOf(column) {
  const row = COLUMNS.find(({ name }) => name.test(column));
  if (!row) throw new Error(`compare.ts has no row for the column ${column}.`);
  return row;
}

/** The column of the changed run that holds this one, and with which sign. */
function imageOf(column, { turns, isOdd }, change) {
  const parity = isOdd === true || isOdd?.test(column) ? change.determinant : 1;
  if (!turns) return [column, parity];
  if (/m(in|ax)$/.test(column)) return [column.slice(0, -4) + change.side(column.slice(-4)), 1];
  const k = change.axes.indexOf(AXES.indexOf(column.at(-1)));
  return k < 0 ? [column, parity] : [column.slice(0, -1) + AXES[k], parity * change.signs[k]];
}

/** Each as `{ of, error }`. A value that only one run has is an infinite error. */
function* historyErrors(given, plain, changed, change) {
  const columns = [...new Set([plain, changed].flat().flatMap(({ values }) => [...values.keys()]))];
  const scales = new Map();
  for (const { values } of plain)
    for (const [column, value] of values)
      scales.set(rowOf(column), Math.max(scales.get(rowOf(column)) ?? 0, Math.abs(value)));
  for (const column of columns) {
    const row = rowOf(column);
    if (row.unless?.(change)) continue;
    const [image, sign] = imageOf(column, row, change);
    const factor = sign * change.factor(typeof row.kind === "function" ? row.kind(given) : row.kind);
    for (const [step, { time, values }] of plain.entries()) {
      const [value, other] = [values.get(column), changed[step].values.get(image)];
      if (value === undefined && other === undefined) continue;
      const gap = Math.abs(other / factor - (row.added?.(change, time, column) ?? 0) - value);
      const error = Number.isNaN(gap) ? Number.POSITIVE_INFINITY : gap && gap / (row.scale ?? scales.get(row));
      yield { of: `${column} in row ${step + 1}`, error };
    }
  }
}

/** The suite's solids are about 1 in size. */
function* pathErrors(plain, changed, change) {
  const [tips, others] = [plain, changed].map((results) => results.flatMap(({ tipPositions }) => tipPositions));
  for (const [k, { tip, position }] of tips.entries()) {
    const gaps = change.point(position).map((x, axis) => x - others[k].position[axis]);
    yield { of: `position ${k + 1}, of ${tip}`, error: Math.hypot(...gaps) / change.units.length };
  }
}

/** What must be equal: the rows, and in each the events and the tips that have advanced. */
export const courseOf = (results) =>
  results.map(({ events, tipPositions }) => [
    ...events.map(({ kind, name }) => `${kind} of ${name}`),
    ...tipPositions.map(({ tip }) => tip),
  ]);

/** The largest error between two runs of the same course, over the largest value of its kind. */
export function largestError(given, plain, changed, change) {
  const errors = [...historyErrors(given, plain, changed, change), ...pathErrors(plain, changed, change)];
  return errors.reduce((a, b) => (b.error > a.error ? b : a));
}
