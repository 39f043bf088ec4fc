import { describe, expect, it } from "vitest";
import { flowErrors, regionVolumes, sideFluxes } from "../../src/fluid/measures.js";
import { pressureSide, slipSide, tractionSide, velocitySide } from "../../src/fluid/side-conditions.js";
import { locate } from "../../src/fluid/space/locate.js";
import { signedArea } from "../../src/geometry/plane/shape.js";
import { InputError } from "../../src/platform/errors.js";
import { rectangle, unitGrid } from "../shapes.js";
import { concave, steadyFlow, wall, zero } from "./flows.js";

const pressure = (value) => pressureSide(() => value);
const slip = slipSide();
const water = (cells, sides, more) => ({ grid: unitGrid(cells), density: 2, viscosity: 0.5, sides, ...more });
const valuesAt = ({ space, field }, point) => space.evaluate(field, locate(space, point), point);

describe("a steady flow", () => {
  it("is Poiseuille's between two pressures, right up to the open ends", () => {
    const problem = water(32, [pressure(4), pressure(0), wall, wall]);
    const flow = steadyFlow(problem, []);
    expect(sideFluxes(problem, flow)[1] / (4 / 6)).toBeCloseTo(1, 2);
    const [ux, uy] = valuesAt(flow, [1, 0.25]);
    expect(ux).toBeCloseTo(0.75, 2);
    expect(Math.abs(uy)).toBeLessThan(0.005);
  });

  it("is Couette's, exactly, under a traction", () => {
    const shear = (x, y) => tractionSide([() => x, () => y]);
    const problem = water(5, [shear(0, -1), shear(0, 1), wall, shear(1, 0)]);
    const errors = flowErrors(problem, { velocity: [([, y]) => 2 * y, zero], pressure: zero }, steadyFlow(problem, []));
    expect(errors.velocity + errors.pressure).toBeLessThan(1e-10);
  });

  it("stays uniform between slip walls, past a body whose wall moves with it", () => {
    const velocity = [() => 1.5, zero];
    const problem = water(9, [velocitySide(velocity), pressure(3), slip, slip]);
    const flow = steadyFlow(problem, [concave], velocity);
    const errors = flowErrors(problem, { velocity, pressure: () => 3 }, flow);
    expect(errors.velocity + errors.pressure + Math.hypot(...flow.force)).toBeLessThan(1e-10);
    expect(regionVolumes(flow.space)[0]).toBeCloseTo(1 - signedArea(concave), 14);
  });

  it("gives each sealed region a mean pressure of zero, and a hollow body the buoyancy of its material", () => {
    const problem = water(10, [wall, wall, wall, wall], { bodyForce: [zero, () => -10] });
    const flow = steadyFlow(problem, [rectangle(0.22, 0.2, 0.78, 0.8), rectangle(0.25, 0.53, 0.7, 0.77).reverse()]);
    expect(valuesAt(flow, [0.1, 0.1])[2]).toBeCloseTo(20 * (0.5 - 0.1), 10);
    expect(valuesAt(flow, [0.5, 0.6])[2]).toBeCloseTo(20 * (0.65 - 0.6), 10);
    expect(flow.force[1]).toBeCloseTo(20 * (0.56 * 0.6 - 0.45 * 0.24), 10);
  });

  it("refuses inflow into a sealed region, with both figures", () => {
    const solve = () => steadyFlow(water(4, [velocitySide([() => 2, zero]), wall, wall, wall]), []);
    expect(solve).toThrow(InputError);
    expect(solve).toThrow(/net inflow .* 2.00 of a gross flux of 2.00/);
  });

  it("lets in the given flow through the wet part of a side only", () => {
    const problem = water(10, [velocitySide([() => 1, zero]), pressure(0), wall, wall]);
    const [inflow, outflow] = sideFluxes(problem, steadyFlow(problem, [rectangle(0, 0, 0.33, 0.37)]));
    expect(inflow).toBeCloseTo(-0.63, 13);
    expect(outflow).toBeCloseTo(0.63, 10);
  });

  it.each([
    [8, 0.97, 1.03],
    [4, 0.9, 1.1],
    [2, 0.9, 1.1],
    [1, 0.9, 1.1],
    [0.1, 0.99, 1.01],
    [1e-3, 0.99, 1.01],
  ])("passes through a gap %d cells wide between %d and %d times the cubic law's flow", (cells, least, most) => {
    const problem = water(20, [pressure(1), pressure(0), wall, wall]);
    const width = cells / 20;
    const flow = steadyFlow(problem, [rectangle(-1, -1, 2, 0.51), rectangle(-1, 0.51 + width, 2, 2)]);
    const ratio = sideFluxes(problem, flow)[1] / (width ** 3 / (12 * problem.viscosity));
    expect(ratio).toBeGreaterThan(least);
    expect(ratio).toBeLessThan(most);
  });

  it("leaves a sliver dry if it touches no other fluid", () => {
    const problem = water(4, [pressure(1), pressure(0), wall, wall]);
    const { space } = steadyFlow(problem, [rectangle(-1, 1e-15, 2, 0.5)]);
    expect([space.regionCount, ...regionVolumes(space)]).toEqual([1, 0.5]);
  });

  it("has a force that barely depends on where the grid cuts the body", () => {
    const problem = water(32, [velocitySide([() => 1, zero]), pressure(0), slip, slip], { viscosity: 0.05 });
    const drags = [0, 1e-15, 1e-6, 0.004, 0.1, 0.5, 0.9, 1 - 1e-12].map((offset) => {
      const [x, y] = [0.5 + offset / 32, 0.5];
      return steadyFlow(problem, [
        [
          [x - 0.125, y],
          [x, y - 0.125],
          [x + 0.125, y],
          [x, y + 0.125],
        ],
      ]).force[0];
    });
    expect(Math.max(...drags) / Math.min(...drags)).toBeLessThan(1.02);
  });
});
