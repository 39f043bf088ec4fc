import { describe, expect, it } from "vitest";
import { extrude } from "../../../src/mesh/meshers/extrude.js";
import { MomentumBalance } from "../../../src/solid/momentum-balance.js";
import { hasTwistedCell } from "../../../src/solid/nonlinear/distortion.js";
import { TrialStrains } from "../../../src/solid/nonlinear/trial-strains.js";
import { block, bodyOn, difference, largest, seeded } from "../specimens.js";

describe.each([
  [2, 0.3],
  [2, 0.5],
  [3, 0.3],
  [3, 0.5],
])("trial strains in %iD, with nu = %d", (dimension, nu) => {
  const section = block({ nx: 2, corners: 3, jitter: 0.3 });
  const mesh = dimension === 3 ? extrude(section, [0, 0.5]) : section;
  const { discretisation, nodes } = bodyOn(mesh, { material: { model: "neo-hookean", nu } });
  const balance = new MomentumBalance(discretisation, 0);
  const random = seeded(7);
  const noise = (size) =>
    new Float64Array(discretisation.matrix.size).map((_, i) => (i < nodes.length ? size * random() : 0));
  /** Squeezed along x and stretched along y, where the true tangent is indefinite. */
  const squeezed = noise(0.01).map((own, i) => own + (i < nodes.length ? [-0.6, 1, 0][i % dimension] * nodes[i] : 0));
  const residualAt = (unknowns, strains) => {
    const residual = new Float64Array(unknowns.length);
    balance.residual(unknowns, undefined, 1, residual, strains);
    return residual;
  };
  const strainsAt = (unknowns) => new TrialStrains(discretisation, balance.laws, unknowns);
  const productOf = (matrix, vector) => {
    const product = new Float64Array(vector.length);
    matrix.multiply(vector, product);
    return product;
  };

  it("give the true residual where they are the displacement's", () => {
    expect(difference(residualAt(squeezed, strainsAt(squeezed)), residualAt(squeezed))).toBeLessThan(1e-12);
  });

  it("give a residual whose slope is their tangent, even for inverted cells", () => {
    const [strains, change] = [strainsAt(squeezed), noise(3)];
    const moved = squeezed.map((own, i) => own + change[i]);
    expect(() => residualAt(moved)).toThrow("turns inside out");
    const [from, to] = [residualAt(squeezed, strains), residualAt(moved, strains)];
    const product = productOf(balance.tangent(squeezed, undefined, 1, strains), change);
    const rise = to.map((own, i) => own - from[i]);
    expect(difference(rise, product)).toBeLessThan(1e-10 * largest(product));
  });

  it("make the tangent positive where the true one is not", () => {
    const compressed = squeezed.map((_, i) => (i < nodes.length ? -0.1 * nodes[i] : 0));
    const turn = compressed.map((_, i) => (i < nodes.length ? [-nodes[i + 1], nodes[i - 1], 0][i % dimension] : 0));
    const curvature = (strains) =>
      productOf(balance.tangent(compressed, undefined, 1, strains), turn).reduce(
        (sum, own, i) => sum + own * turn[i],
        0,
      );
    expect(curvature()).toBeLessThan(0);
    expect(curvature(strainsAt(compressed))).toBeGreaterThan(0);
  });

  it("catch up with a displacement that stands still", () => {
    const strains = strainsAt(noise(0));
    const lags = [0, 1, 2, 3, 4].map(() => strains.follow(squeezed));
    expect(lags[0]).toBeGreaterThan(0.1);
    expect(lags[4]).toBeLessThan(1e-9);
  });

  it("know a cell that is twisted from one that is turned", () => {
    const turned = (angleAt) =>
      nodes.map((_, i) => {
        const axis = i % dimension;
        const [x, y] = [nodes[i - axis], nodes[i - axis + 1]];
        const [cosine, sine] = [Math.cos(angleAt(x, y)), Math.sin(angleAt(x, y))];
        return [cosine * x - sine * y - x, sine * x + cosine * y - y, 0][axis];
      });
    const isTwisted = (angleAt) => hasTwistedCell(discretisation, turned(angleAt));
    expect([isTwisted(() => 3), isTwisted((x, y) => 8 * Math.hypot(x, y))]).toEqual([false, true]);
  });
});
