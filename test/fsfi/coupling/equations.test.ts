import { describe, expect, it } from "vitest";
import { ContactSolver } from "../../../src/contact/solver.js";
import { flowTools } from "../../../src/fluid/solver/flow-system.js";
import { initialFlow } from "../../../src/fluid/state.js";
import { GridBulk } from "../../../src/fluid/terms/grid-bulk.js";
import { timeStep } from "../../../src/fluid/time-step.js";
import { solveDirichletNeumann } from "../../../src/fsfi/coupling/dirichlet-neumann.js";
import { IqnIls } from "../../../src/fsfi/coupling/iqn-ils.js";
import { MonolithicEquations } from "../../../src/fsfi/coupling/monolithic/equations.js";
import { cutAt } from "../../../src/fsfi/interface/cut-at.js";
import { HandOver } from "../../../src/fsfi/interface/hand-over.js";
import { compliantRegions } from "../../../src/fsfi/interface/sealed-volumes.js";
import { Edges } from "../../../src/geometry/surfaces/edges.js";
import { DirectSolver } from "../../../src/linalg/direct/direct-solver.js";
import { addScaled, difference, dot, largest } from "../../../src/linalg/vectors.js";
import { Fallbacks } from "../../../src/platform/fallbacks.js";
import { Stopwatch } from "../../../src/platform/stopwatch.js";
import { SolidBody } from "../../../src/solid/solid-body.js";
import { POST, read } from "../../case/examples.js";
import { seeded } from "../../random.js";

const BLOCK = `
time: { end: 1, step: 0.1 }
fluid:
  density: 1
  viscosity: 0.1
  grid: { box: [[0, 0, 0], [1, 1, 1]], cells: [4, 4, 3] }
  boundaries: { xmin: wall, xmax: outflow, ymin: wall, ymax: wall, zmin: wall, zmax: wall }
solids:
  - name: block
    shape: { box: [[0.3, 0.1, 0.3], [0.7, 0.7, 0.6]] }
    mesh: { size: 0.4, tipSize: 0.05, layers: 1 }
    material: { model: neo-hookean, E: 50, nu: 0.3, density: 1 }
    cracks: [{ name: notch, path: [[0.3, 0.4], [0.55, 0.4]] }]
`;

/** A step of 0.1 from rest, cut with the crack pulled open by `gap(x)`, and the rest lifted by its value far beyond the tip. */
function problemOf(text, gap, ...changes) {
  const { model } = read(text, "contact=false", ...changes);
  const [{ problem, mesh }] = model.solids;
  const body = new SolidBody(problem, mesh, new DirectSolver());
  const { dimension, elements, cellStart, cellNodes } = body.discretisation.nodal;
  const level = mesh.tips[0].path[0][1];
  const displacement = body.nodes.map((_, i) => (i % dimension === 1 ? gap(Number.POSITIVE_INFINITY) : 0));
  elements.forEach((_, cell) => {
    const nodes = [...cellNodes.subarray(cellStart[cell], cellStart[cell + 1])];
    if (nodes.some((node) => body.nodes[node * dimension + 1] < level - 1e-12)) return;
    for (const node of nodes) displacement[node * dimension + 1] = gap(body.nodes[node * dimension]);
  });
  const state = { ...body.initialState(true), displacement };
  const stopwatch = new Stopwatch();
  const simulation = { model, stopwatch, flowTools: flowTools(stopwatch), fallbacks: new Fallbacks() };
  const wet = cutAt(simulation, model.fluid, { time: 0.1, step: 0.1 }, [{ body, state }], [displacement]);
  const handOver = new HandOver(model.fluid, wet, { solids: [{ body, state }] }, 0.1);
  return {
    simulation,
    handOver,
    steps: [body.beginStep(state, 0.1, { terms: handOver.flows.filter(Boolean) })],
    contact: new ContactSolver({ solids: [{ body, state }], times: [0, 0.1], isStatic: false, tolerance: 1e-6 }),
    wet,
    flow: timeStep(model.fluid, initialFlow(model.fluid, wet.space), 0.1),
    guess: [displacement],
    countIteration() {},
  };
}

const wedge = (tip, slope) => (x) => slope * Math.max(0, tip - x);

describe("the monolithic tangent", () => {
  it.each([
    ["an open region", POST, wedge(1.08, 0.6), []],
    ["a sealed one", POST, wedge(1.08, 0.6), ["fluid.boundaries.xmax=wall"]],
    ["a post that is leaving the floor", POST, (x) => 0.09 + wedge(1.08, 0.6)(x), ["solids[0].supports=[]"]],
    ["3D", BLOCK, wedge(0.55, 0.2), []],
  ])("is the derivative of the residual, with a partly closed crack in %s", (_, text, gap, changes) => {
    const pass = problemOf(text, gap, ...changes);
    const { wet, flow, guess } = pass;
    expect(wet.walls[0].closed.length * wet.walls[0].wet.filter(({ facet }) => facet < 0).length).toBeGreaterThan(0);
    const equations = new MonolithicEquations(pass, compliantRegions(flow.problem, wet), new GridBulk());
    const random = seeded(3);
    const noise = (values) => values.map(() => random() - 0.5);
    const field = noise(flow.about);
    const unknowns = new Float64Array(pass.steps[0].balance.discretisation.matrix.size).map(
      () => 0.01 * (1 + random()),
    );
    unknowns.set(guess[0]);
    const [fieldChange, change] = [noise(field), noise(unknowns)];
    const residualAt = (h) =>
      equations.residual(
        {
          field: field.map((x, i) => x + h * fieldChange[i]),
          solids: [unknowns.map((u, i) => u + h * change[i])],
        },
        [],
      );
    const slope = difference(residualAt(1e-7), residualAt(-1e-7)).map((x) => x / 2e-7);
    const direction = equations.layout.pack([change]);
    direction.set(fieldChange);
    const product = new Float64Array(slope.length);
    const iterate = { field, solids: [unknowns] };
    equations.tangent(iterate, []).multiply(direction, product);
    for (const { column, row } of equations.sealedTerms(iterate)) addScaled(product, dot(row, direction), column);
    const errorOver = (keep) => {
      const [own, other] = [slope, product].map((values) => values.filter((_, i) => keep(i)));
      return largest(difference(own, other)) / largest(own);
    };
    const isPressure = (i) => i < field.length && i % wet.space.dofsPerNode === wet.space.dimension;
    expect(errorOver((i) => i < field.length && !isPressure(i))).toBeLessThan(1e-6);
    // The fluid sees flat tiles where the solid's facets are curved by the opening.
    expect(errorOver(isPressure)).toBeLessThan(1e-3);
    // An unknown of the crack that is not in use has no equation, but a row of the identity.
    expect(errorOver((i) => i >= field.length && slope[i] !== 0)).toBeLessThan(1e-6);
  });
});

describe("the skin of a cracked solid", () => {
  it.each([0, 0.05, 0.2, 2])("is closed in 3D, where the crack opens at a slope of %d", (slope) => {
    const { surface } = problemOf(BLOCK, wedge(0.55, slope)).wet.walls[0].skin;
    expect(new Edges(surface.facets, surface.vertices.length / 3).unbalanced().length).toBe(0);
  });

  it("gives a wide pocket behind a narrow mouth a region of its own", () => {
    const sealedBehind = (mouth) => {
      const { flow, wet } = problemOf(
        POST,
        (x) => (x < 1.08 ? mouth * (1.08 - x) + 100 * (x - 1) * (1.08 - x) : 0),
        "solids.0.mesh.size=0.01",
      );
      return compliantRegions(flow.problem, wet).length;
    };
    expect([sealedBehind(0), sealedBehind(0.05), sealedBehind(1)]).toEqual([1, 1, 0]);
  });
});

describe("a partitioned iteration", () => {
  it("is not taken for converged when it stalls", () => {
    const pass = problemOf(POST, () => 0);
    let input = null;
    const stalled = {
      maxIterations: 5,
      observe(output, residual) {
        input ??= difference(output, residual);
      },
      next: () => input,
    };
    expect(() => solveDirichletNeumann(pass.simulation, pass, stalled)).toThrow(
      /still disagree by .* after 5 coupling iterations/,
    );
  });

  it("by IQN-ILS solves a linear map of n unknowns in n + 1 steps, and the next such problem at once", () => {
    const gains = [-80, -9, 0.5, 3];
    const solve = (accelerator, shift) => {
      let input = new Float64Array(gains.length);
      for (let count = 0; count < 10; count++) {
        const output = input.map((x, i) => gains[i] * x + shift[i]);
        accelerator.observe(output, difference(output, input), 1e-12);
        if (largest(difference(output, input)) < 1e-9) return count;
        input = accelerator.next();
      }
    };
    const first = new IqnIls(0.02);
    expect(solve(first, [1 / 81, 1 / 10, 2, 1 / 2])).toBeLessThanOrEqual(5);
    expect(solve(new IqnIls(0.02, first.memory), [4, -1, 2, 7])).toBe(1);
  });
});
