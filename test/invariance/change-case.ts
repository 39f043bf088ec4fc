// Writes a case anew under a `Change`. A key that has no rule here is refused, so a new key must say what it is.
import {
  ACCELERATION,
  AXES,
  DENSITY,
  FLOW_RATE,
  FORCE,
  INTENSITY,
  LENGTH,
  NUMBER,
  RESISTANCE,
  SPEED,
  STRESS,
  TIME,
  TOUGHNESS,
  VISCOSITY,
} from "./quantities.js";

/** Holds all of any solid of the suite. */
const EVERYWHERE = 100;

// A rule takes a value and the change, and gives the new value.
const same = (value) => value;
const list = (rule) => (values, change) => values.map((value) => rule(value, change));
const scalar = (kind) => (value, change) => value * change.factor(kind);
const point = (value, change) => change.point(value);
const length = scalar(LENGTH);
const stress = scalar(STRESS);
const time = scalar(TIME);

const mapping = (rules) => (entry, change) =>
  Object.fromEntries(
    Object.entries(entry).map(([key, value]) => {
      if (!rules[key]) throw new Error(`change-case.ts has no rule for the key ${key}.`);
      return [key, rules[key](value, change, entry)];
    }),
  );

const keys = (rule, names) => Object.fromEntries(names.split(" ").map((name) => [name, rule]));

/** One value for each axis, such as a count of cells. */
const byAxis = (rule) => (value, change) =>
  Array.isArray(value) ? change.axes.map((axis) => rule(value[axis], change)) : rule(value, change);

function box(corners, change) {
  const [a, b] = corners.map((corner) => change.point(corner));
  return [Math.min, Math.max].map((pick) => a.map((x, k) => pick(x, b[k])));
}

/** An expression in the new coordinates and time. A body's own coordinates are undeformed, and do not drift. */
function substituted(expression, { units, axes, signs, shift, drift }, isSpatial) {
  const t = `(t / ${units.time})`;
  return String(expression).replace(/\b[xyzt]\b/g, (name) => {
    if (name === "t") return t;
    const k = axes.indexOf(AXES.indexOf(name));
    const moved = isSpatial && k === 0 ? ` - ${drift} * ${t}` : "";
    return `(${signs[k]} * (${AXES[k]} / ${units.length} - (${shift[k]})${moved}))`;
  });
}

/** `added` is in the old units. Constants stay numbers, since a case may treat them apart. */
function field(value, change, { factor, added = 0, isSpatial = false }) {
  if (typeof value === "number" && typeof added === "number") return factor * (value + added);
  return `${factor} * (${substituted(`${value} + ${added}`, change, isSpatial)})`;
}

/** `alongX` gives what a drift adds to the x component. */
const vector =
  (kind, { isSpatial, alongX = () => 0 } = {}) =>
  (value, change) =>
    change.axes.map((axis, k) => {
      const added = k === 0 && change.drift ? alongX(change.drift) : 0;
      const factor = change.signs[k] * change.factor(kind);
      return value[axis] === null ? null : field(value[axis], change, { factor, added, isSpatial });
    });

const velocity = vector(SPEED, { alongX: same });
const flowVelocity = vector(SPEED, { alongX: same, isSpatial: true });
const displacement = vector(LENGTH, { alongX: (drift) => `${drift} * t` });
const pressure = (value, change) => field(value, change, { factor: change.factor(STRESS) });

const ball = mapping({ center: point, radius: length });
const shape = mapping({ box, circle: ball, sphere: ball, polygon: list(point) });
const place = mapping({ box, point });
const extrude = (range, change) => range.map((z) => change.units.length * (z + change.shift[2]));

const condition = mapping({
  velocity: flowVelocity,
  traction: vector(STRESS, { isSpatial: true }),
  pressure: (value, change) =>
    field(value, change, { factor: change.factor(STRESS), added: change.pressure, isSpatial: true }),
  resistance: scalar(RESISTANCE),
});

function side(name, given, change) {
  if (given === "wall" && change.drift) return condition({ velocity: change.axes.map(() => 0) }, change);
  if (given === "outflow" && change.pressure) return condition({ pressure: 0 }, change);
  if (typeof given === "string") return given;
  if (given.resistance) return condition({ pressure: 0, ...given }, change);
  if (!given.traction) return condition(given, change);
  const push = name.endsWith("max") ? -change.pressure : change.pressure;
  return condition({ traction: given.traction.map((t, k) => (AXES[k] === name[0] ? `${t} + ${push}` : t)) }, change);
}

const fluid = mapping({
  ...keys(same, "order theta backflow quadrature"),
  density: scalar(DENSITY),
  viscosity: scalar(VISCOSITY),
  roughness: scalar(LENGTH),
  vapourPressure: (value, change) => field(value, change, { factor: change.factor(STRESS), added: change.pressure }),
  bodyForce: vector(ACCELERATION, { isSpatial: true }),
  grid: mapping({ box, size: length, cells: byAxis(same), refine: list(mapping({ box, size: byAxis(length) })) }),
  boundaries: (sides, change) =>
    Object.fromEntries(Object.entries(sides).map(([name, given]) => [change.side(name), side(name, given, change)])),
  initial: mapping({ velocity: flowVelocity }),
});

const obstacle = mapping({
  name: same,
  shape,
  holes: list(shape),
  extrude,
  center: point,
  rotation: mapping({
    degrees: (value, change) => field(value, change, { factor: change.determinant }),
    axis: vector(NUMBER),
  }),
  displacement,
  velocity,
  patch: mapping({ ...keys(length, "thickness size"), ...keys(same, "layers growth") }),
});

const MODULI = {
  ...keys(same, "model alpha"),
  ...keys(stress, "shear c10 c01 bulk"),
  mu: list(stress),
};

const material = mapping({
  ...MODULI,
  ...keys(same, "nu volumetric k2 dispersion fibresBearCompression"),
  ...keys(stress, "E k1"),
  density: scalar(DENSITY),
  fibres: list(vector(NUMBER)),
  branches: list(
    mapping({ ...MODULI, ...keys(time, "relaxationTime bulkRelaxationTime"), thinningStress: stress, thinnedBy: same }),
  ),
});

const rangeFactor = (change, { range }) => change.factor(range === "K" ? INTENSITY : TOUGHNESS);

const fatigue = mapping({
  ...keys(same, "range m ratio maxJump maxCycles"),
  C: (C, change, law) => (C * change.units.length) / rangeFactor(change, law) ** law.m,
  threshold: (threshold, change, law) => threshold * rangeFactor(change, law),
  period: time,
});

function toughness(value, change) {
  const factor = change.factor(TOUGHNESS);
  if (typeof value === "number") return factor * value;
  const inOldUnits = value
    .replace(/\bgrown\b/g, `(grown / ${change.factor(LENGTH)})`)
    .replace(/\btipSpeed\b/g, `(tipSpeed / ${change.factor(SPEED)})`);
  return field(inOldUnits, change, { factor });
}
const RESISTS = { toughness, strength: stress };

const crackFluid = mapping({
  viscosity: scalar(VISCOSITY),
  inflow: (value, change) => field(value, change, { factor: change.factor(FLOW_RATE) }),
  vapourPressure: (value, change) => stress(value + change.pressure, change),
});

const solid = mapping({
  ...keys(same, "name plane"),
  shape,
  holes: list(shape),
  extrude,
  mesh: mapping({ ...keys(length, "size tipSize"), ...keys(same, "order cells layers") }),
  material,
  regions: list(mapping({ shape, material, ...RESISTS })),
  bodyForce: vector(ACCELERATION),
  initial: mapping({ velocity }),
  supports: list(mapping({ name: same, at: place, displacement })),
  loads: list(mapping({ at: place, traction: vector(STRESS), force: vector(FORCE), pressure })),
  cracks: list(mapping({ name: same, path: list(point), pressure, fluid: crackFluid })),
  fracture: mapping({
    ...RESISTS,
    ...keys(same, "direction maxCracks"),
    increment: length,
    maxSpeed: scalar(SPEED),
    fatigue,
  }),
});

const whole = mapping({
  ...keys(same, "coupling solver contact"),
  time: mapping({ ...keys(time, "end step"), ...keys(same, "tolerance scheme until fromSteady") }),
  fluid,
  obstacles: list(obstacle),
  solids: list(solid),
  probes: list(mapping({ name: same, solid: same, at: point })),
});

/** Writes out the default, rest, where a drift must be added to it. */
function withRest(given, { axes }) {
  const rest = axes.map(() => 0);
  const started = (entry) => ({ initial: { velocity: rest }, ...entry });
  return {
    ...given,
    ...(given.fluid && { fluid: started(given.fluid) }),
    obstacles: (given.obstacles ?? []).map((entry) => ({ displacement: rest, ...entry })),
    solids: (given.solids ?? []).map(started),
  };
}

/** Without a fluid, the pressure is a load on all of each solid's outline, and on its cracks without liquid. */
function withPressure(given, { axes, pressure: level }) {
  const at = { box: [-EVERYWHERE, EVERYWHERE].map((x) => axes.map(() => x)) };
  const solids = given.solids.map(({ loads = [], cracks = [], ...rest }) => ({
    ...rest,
    loads: [...loads, { at, pressure: level }],
    cracks: cracks.map((crack) => (crack.fluid ? crack : { ...crack, pressure: `${crack.pressure ?? 0} + ${level}` })),
  }));
  return { ...given, solids };
}

/** `given` has no parameters, and expressions only where they may use x, y, z and t. */
export function changeCase(given, change) {
  if (change.drift) return whole(withRest(given, change), change);
  return whole(change.pressure && !given.fluid ? withPressure(given, change) : given, change);
}
