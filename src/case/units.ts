import { type UnitsEntry, unitsSchema } from "./schema/units.js";
import { fromStoredCase } from "./stored-case.js";
import { valueAt } from "./text/paths.js";

/** The unit of a history column, of a field, or of a coordinate `x`, `y` or `z`. Empty where it has none, or none is known. */
export type UnitOf = (name: string) => string;

/** Powers of length, time and mass. */
type Powers = readonly [length: number, time: number, mass: number];

const DERIVED = { N: [1, -2, 1], Pa: [-1, -2, 1], J: [2, -2, 1] } as const satisfies Record<string, Powers>;

/** A derived unit, if any, times powers of length and time. One that is `perDepth` has one length less in 2D. */
interface Dimension {
  readonly derived?: keyof typeof DERIVED;
  readonly length?: number;
  readonly time?: number;
  readonly perDepth?: boolean;
}

const STRESS: Dimension = { derived: "Pa" };
const INTENSITY: Dimension = { derived: "Pa", length: 0.5 };
const RELEASE_RATE: Dimension = { derived: "J", length: -2 };

const DIMENSIONS: readonly (readonly [names: RegExp, dimension: Dimension])[] = [
  [/^time$/, { time: 1 }],
  [/^([xyz]|displacement)$|\.(d[xyz]|length|opening|lag|fatigueLength|rate)$/, { length: 1 }],
  [/^velocity$|\.(u[xyz]|speed)$/, { length: 1, time: -1 }],
  [/^vorticity$/, { time: -1 }],
  [/^(pressure|traction|shear|stress|vonMises)$|\.(p|pressure|inletPressure)$/, STRESS],
  [/\.[frc][xyz]$/, { derived: "N", perDepth: true }],
  [/\.m[xyz]$/, { derived: "N", length: 1, perDepth: true }],
  [/\.(J|frontJ\d+)$/, RELEASE_RATE],
  [/\.(correlated)?KII?$/, INTENSITY],
  [/^flux\.[xyz](min|max)$/, { length: 3, time: -1, perDepth: true }],
  [/^fluid\.sealedVolume$|\.volume$/, { length: 3, perDepth: true }],
  [/^energy\.(kinetic|stored|dissipated|cracks)$/, { derived: "J", perDepth: true }],
  [/^momentum\.[xyz]$/, { derived: "N", time: 1, perDepth: true }],
  [/^angularMomentum\.[xyz]$/, { derived: "N", length: 1, time: 1, perDepth: true }],
];

/** By base unit: the names that are powers of ten of the SI unit. */
const DECADES = [
  { km: 3, m: 0, cm: -2, mm: -3, µm: -6, μm: -6, um: -6, nm: -9 },
  { s: 0, ms: -3, µs: -6, μs: -6, us: -6, ns: -9 },
  { t: 3, tonne: 3, Mg: 3, kg: 0, g: -3, mg: -6, µg: -9, μg: -9, ug: -9, ng: -12, pg: -15 },
].map((names) => new Map(Object.entries(names)));
const PREFIXES = new Map(["f", "p", "n", "µ", "m", "", "k", "M", "G"].map((prefix, i) => [3 * i - 15, prefix]));

/** Such as MPa for mm, s and t, where the base units make one with a prefix. */
function derivedName(bases: readonly (string | undefined)[], derived: keyof typeof DERIVED): string | undefined {
  const decades = bases.map((base, k) => (DECADES[k].get(base ?? "") ?? Number.NaN) * DERIVED[derived][k]);
  const prefix = PREFIXES.get(decades.reduce((sum, decade) => sum + decade));
  return prefix === undefined ? undefined : prefix + derived;
}

function raised(name: string, power: number): string {
  if (power === 0.5) return `√${name}`;
  if (!Number.isInteger(power)) return `${name}^${power}`;
  return name + (power === 1 ? "" : "⁰¹²³⁴"[power]);
}

/** The product of the units to their powers. Empty if a factor has no name. */
function productOf(names: readonly (string | undefined)[], powers: readonly number[]): string {
  const factors = names.map((name, k) => [name, powers[k]] as const).filter(([, power]) => power !== 0);
  if (factors.length === 0 || factors.some(([name]) => name === undefined)) return "";
  if (factors.length === 1 && factors[0][1] === 1) return String(factors[0][0]);
  const [above, below] = [1, -1].map((sign) =>
    factors.flatMap(([name = "", power]) =>
      sign * power > 0 ? raised(/^\p{L}+$/u.test(name) ? name : `(${name})`, sign * power) : [],
    ),
  );
  const divisor = below.length > 1 ? `(${below.join(" ")})` : below[0];
  return `${above.join(" ") || "1"}${divisor ? `/${divisor}` : ""}`;
}

function labelOf({ derived, length = 0, time = 0, perDepth }: Dimension, units: UnitsEntry, dimension: number): string {
  const depth = perDepth ? dimension - 3 : 0;
  const named = derived && derivedName([units.length, units.time, units.mass], derived);
  // The depth stays apart, so that a moment per depth does not read as a force.
  if (named) return productOf([named, units.length, units.time, units.length], [1, length, time, depth]);
  const powers = derived ? DERIVED[derived] : [0, 0, 0];
  return productOf([units.mass, units.length, units.time], [powers[2], powers[0] + length + depth, powers[1] + time]);
}

/** The dimensions that depend on the case. */
function dimensionsIn(data: unknown, dimension: number): typeof DIMENSIONS {
  const solids = valueAt(data, ["solids"]);
  const rangeOf = (solid: unknown): unknown => valueAt(solid, ["fracture", "fatigue", "range"]) ?? [];
  const laws = Array.isArray(solids) ? solids.flatMap(rangeOf) : [];
  const ranges = new Set(laws.map((law) => String(law).trim().toUpperCase()));
  const errors: typeof DIMENSIONS = [
    [/^error\.velocity$/, { length: 1 + dimension / 2, time: -1 }],
    [/^error\.pressure$/, { ...STRESS, length: dimension / 2 }],
  ];
  return [
    [/\.range$/, ranges.size !== 1 ? {} : ranges.has("K") ? INTENSITY : RELEASE_RATE],
    ...(valueAt(data, ["fluid", "exact"]) ? errors : []),
  ];
}

/** From the `units` of a case as it was run. */
export function unitsOf(caseText: string, dimension: number): UnitOf {
  const data = fromStoredCase(caseText, ({ value }) => value);
  const units = unitsSchema.safeParse(valueAt(data, ["units"])).data ?? {};
  const dimensions = [...dimensionsIn(data, dimension), ...DIMENSIONS];
  return (name) => labelOf(dimensions.find(([names]) => names.test(name))?.[1] ?? {}, units, dimension);
}
