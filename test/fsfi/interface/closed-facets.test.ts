import { describe, expect, it } from "vitest";
import { closedFacets } from "../../../src/fsfi/interface/closed-facets.js";
import { DirectSolver } from "../../../src/linalg/direct/direct-solver.js";
import { SolidBody } from "../../../src/solid/solid-body.js";
import { read } from "../../case/examples.js";

const BLOCK = `
time: { end: 1, step: 1 }
fluid:
  density: 1
  viscosity: 1
  grid: { box: [[-1, -2], [2, 2]], size: 0.5 }
  boundaries: { xmin: wall, xmax: outflow, ymin: wall, ymax: wall }
solids:
  - name: block
    shape: { box: [[0, -1], [1, 1]] }
    mesh: { size: 1 }
    material: { model: neo-hookean, E: 1, nu: 0.3, density: 1 }
    cracks: [{ name: crack, path: [[0, 0], [0.5, 0]] }]
`;

describe("the film between shut faces", () => {
  const { fluid, solids } = read(BLOCK).model;
  const [{ problem, mesh }] = solids;
  /** Whether any facet is closed once the upper face has slid by a share of a cell. */
  function holdsAfter(slide, tips) {
    const body = new SolidBody(problem, mesh, new DirectSolver());
    const displacement = new Float64Array(body.nodes.length);
    for (const { nodes, opposite } of body.discretisation.crackSpace.pairs) {
      const isForward = body.nodes[2 * nodes[0]] < body.nodes[2 * nodes[1]];
      for (const node of isForward ? nodes : opposite) displacement[2 * node] = 0.5 * slide;
    }
    // Without the facet at the tip, the faces share no node.
    const { crackSpace } = body.discretisation;
    const pairs = crackSpace.pairs.filter(({ nodes, opposite }) => nodes.every((node, a) => node !== opposite[a]));
    const parted = Object.create(body, {
      mesh: { value: { ...body.mesh, tips } },
      discretisation: {
        value: { ...body.discretisation, crackSpace: Object.create(crackSpace, { pairs: { value: pairs } }) },
      },
    });
    return closedFacets(parted, fluid.grid, { width: 0.1, displacements: [displacement], hasPockets: true }).includes(
      1,
    );
  }

  it("ends once two pieces have slid by the hand-over width, but stays in a crack that has a tip", () => {
    const ended = mesh.tips.map((tip) => ({ ...tip, vertex: -1 }));
    expect([holdsAfter(0.05, ended), holdsAfter(0.2, ended), holdsAfter(0.2, mesh.tips)]).toEqual([true, false, true]);
  });
});
