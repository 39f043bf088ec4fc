import { CrackFlow } from "../../../src/fracture/crack-flow/crack-flow.js";
import { extrude } from "../../../src/mesh/meshers/extrude.js";
import { bodyOn, constant } from "../../solid/specimens.js";

/** The mesh's vertices at an x of the cracks, one for each crack vertex. */
export const verticesAt = ({ discretisation, nodes, mesh }, x) =>
  discretisation.crackSpace.meshVertices.filter((vertex) => Math.abs(nodes[vertex * mesh.dimension] - x) < 1e-9);

export const xOf = ({ discretisation, nodes, mesh }) =>
  discretisation.crackSpace.meshVertices.map((vertex) => nodes[vertex * mesh.dimension]);

export const volumeOf = ({ crackLiquid }) => crackLiquid.volumes.reduce((sum, own) => sum + (own || 0), 0);

/** Two rows of n rectangles, with a crack between them from end to end. */
function twoLayers(n, height) {
  const at = (i, level) => i + level * (n + 1);
  const vertices = [0, 0.5, 0.5, 1].flatMap((y) => Array.from({ length: n + 1 }, (_, i) => [i / n, y * height]).flat());
  const [cells, faces, outline] = [[], [], []];
  for (let i = 0; i < n; i++) {
    for (const level of [0, 2]) cells.push(at(i, level), at(i + 1, level), at(i + 1, level + 1), at(i, level + 1));
    faces.push({ vertices: [at(i, 2), at(i + 1, 2)], crack: 0, twin: 2 * i + 1 });
    faces.push({ vertices: [at(i + 1, 1), at(i, 1)], crack: 0, twin: 2 * i });
    outline.push([at(i, 0), at(i + 1, 0)], [at(i + 1, 3), at(i, 3)]);
  }
  for (const level of [0, 2]) outline.push([at(n, level), at(n, level + 1)], [at(0, level + 1), at(0, level)]);
  return {
    dimension: 2,
    vertices: Float64Array.from(vertices),
    cellStart: Int32Array.from({ length: 2 * n + 1 }, (_, cell) => 4 * cell),
    cellVertices: Int32Array.from(cells),
    facets: [...faces, ...outline.map((own) => ({ vertices: own, crack: -1, twin: -1 }))],
    tips: [],
  };
}

/**
 * A crack of unit length between two layers so thin that each is a bed of springs: w = lift + p / stiffness. Their outer
 * faces are held, and the upper one is lifted.
 */
export function bed({ n, stiffness = 1, lift = () => 0, order = 2, depth = 0 }) {
  const height = 1e-5;
  const mesh = depth ? extrude(twoLayers(n, height), [0, depth]) : twoLayers(n, height);
  const inSpace = (point) => point.slice(0, mesh.dimension);
  const supports = [0, height].map((y) => ({
    at: { box: { min: inSpace([0, y, 0]), max: inSpace([1, y, depth]) } },
    displacement: inSpace(constant(0, 0, 0).with(1, (_, t) => (y > 0 ? lift(t) : 0))),
  }));
  return bodyOn(mesh, { order, material: { E: stiffness * height, nu: 0 }, supports, hasCrackFlow: true });
}

/** One step to `time`, or the steady state if that is infinite. `pressures` are those at the openings. */
export function solveFilm(body, previous, time, { pressures = [], load, ...options }) {
  const flow = new CrackFlow(body, previous, { step: time - previous.time, ...options });
  flow.openingPressures.set(pressures);
  const terms = [flow];
  const balance = Number.isFinite(time) ? body.beginStep(previous, time, { terms }) : body.beginStatic(previous, terms);
  const state = balance.solve(load, undefined, true);
  return { state, inflows: flow.inflowsOf(state) };
}

/** One wing of a still crack of half-length 1 in a large block with E′ = 1e9, fed with a thin liquid. */
export const BLOCK = `time: { end: 1, step: 0.5 }
solids:
  - name: rock
    shape: { box: [[0, -20], [20, 20]] }
    mesh: { size: 20 }
    material: { model: linear, E: 0.9375e9, nu: 0.25, density: 1 }
    supports:
      - { at: { box: [[0, -20], [0, 20]] }, displacement: [0, null] }
      - { at: { box: [[0, -20], [20, -20]] }, displacement: [null, 0] }
    cracks: [{ name: tip, path: [[0, 0], [1, 0]], fluid: { viscosity: 1e-6, inflow: 1e-3 } }]
`;
export const FLUID = "solids.0.cracks.0.fluid";
