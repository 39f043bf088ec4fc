// Stokes flows of viscosity 1 in gaps, on cells of size 1.
import { sideFluxes, valuesAt } from "../../../src/fluid/measures.js";
import { pressureSide } from "../../../src/fluid/side-conditions.js";
import { buildGrid } from "../../../src/mesh/background/graded-grid.js";
import { Grid } from "../../../src/mesh/background/grid.js";
import { surfaceOf } from "../../cut/solids.js";
import { rectangle } from "../../shapes.js";
import { steadyFlow, wall, zero } from "../flows.js";

export const stokes = { density: 1e-9, viscosity: 1 };
export const pressure = (value) => pressureSide(() => value);
export const gridOf = (...cells) => buildGrid({ box: { min: cells.map(() => 0), max: cells }, cells });

/** Two bodies with a slit between them, from x = 0 to `length`, whose middle is y = offset + slope · x. */
export function slitLoops({ offset, slope, length, width, endWidth = width }) {
  const half = (x) => (Math.hypot(1, slope) * (width + ((endWidth - width) * x) / length)) / 2;
  const [from, to] = [-0.01, length + 0.01];
  const at = (x, side) => [x, offset + slope * x + side * half(x)];
  return [
    [[from, -99], [to, -99], at(to, -1), at(from, -1)],
    [at(from, 1), at(to, 1), [to, 99], [from, 99]],
  ];
}

/** The flow under a drop of the pressure, with a velocity of the walls. */
export function slitFlow(order, slit, drop = 1, velocity = undefined) {
  const { offset, slope, length } = slit;
  const grid = gridOf(length, Math.ceil(2 * offset + slope * length + 1));
  const problem = { ...stokes, order, grid, sides: [pressure(drop), pressure(0), wall, wall] };
  const flow = steadyFlow(problem, slitLoops(slit), velocity);
  return { ...flow, flux: sideFluxes(problem, flow)[1] };
}

/** The flow over the cubic law's, for the pressure's gradient in the middle of a long slit, away from its oblique ends. */
export function overCubicLaw(order, width, slope, offset, length = 12) {
  const flow = slitFlow(order, { offset, slope, length, width });
  const [from, to] = [0.27, 0.73].map((share) => valuesAt(flow, [share * length, offset + slope * share * length])[2]);
  return (12 * flow.flux * 0.46 * length * Math.hypot(1, slope)) / (width ** 3 * (from - to));
}

/** The two bodies round a plane slit in 3D, whose middle is z = offset + slopes · (x, y). */
export function slitSurface(offset, [alongX, alongY], width) {
  const half = (Math.hypot(1, alongX, alongY) * width) / 2;
  const corners = rectangle(-1.3, -1.1, 21, 19);
  const sheet = (shift) => corners.map(([x, y]) => [x, y, offset + alongX * x + alongY * y + shift]);
  const block = (nodes) =>
    ["0321", "0154", "1265", "2376", "3047", "4567"].map((digits) => [...digits].map((digit) => nodes[+digit]));
  return surfaceOf([...block([...sheet(-99), ...sheet(-half)]), ...block([...sheet(half), ...sheet(99)])]);
}

export const circle = ([x, y], radius, corners) =>
  Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * i) / corners;
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });

/** The force on a cylinder that nears the wall y = floor, over that of Jeffrey and Onishi (1981). */
export function overSqueezeForce(order, radius, gap, [x, floor]) {
  const line = [0];
  for (let size = 1; line.at(-1) < 30 * radius; size *= line.length > radius + 3 ? 1.4 : 1)
    line.push(line.at(-1) + size);
  const grid = new Grid(
    [
      [
        ...line
          .slice(1)
          .reverse()
          .map((at) => -at),
        ...line,
      ],
      line,
    ].map((own) => Float64Array.from(own)),
  );
  const problem = { ...stokes, order, grid, sides: [pressure(0), pressure(0), wall, pressure(0)] };
  const loops = [circle([x, floor + gap + radius], radius, 300), rectangle(-9999, -1, 9999, floor)];
  const isCylinder = ([, y]) => y > floor + gap / 2;
  const { forceOn } = steadyFlow(problem, loops, [zero, (position) => (isCylinder(position) ? -1 : 0)]);
  const xi = Math.acosh(1 + gap / radius);
  return (forceOn(({ position }) => isCylinder(position))[1] * (xi - Math.tanh(xi))) / (4 * Math.PI);
}
