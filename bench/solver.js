// Times the direct solver by phase. Run `npm run build` first; an argument picks the systems whose name holds it.

import { DirectSolver } from "../dist/linalg/direct-solver.js";
import { assemblyTree, factorCost } from "../dist/linalg/ordering/assembly-tree.js";
import { nestedDissection } from "../dist/linalg/ordering/nested-dissection.js";
import { cutGridMesh, gridMesh, randomSystem, seededRandom, triangleMesh } from "../test/linalg/systems.js";

const systems = [
  ["2D solid", 2, () => triangleMesh({ vertices: 200, length: 10, angle: 0.5, tips: [[3, 0.5]] })],
  ["2D grid, small", 3, () => gridMesh([82, 82])],
  ["2D cut grid", 3, () => cutGridMesh(165, 90)],
  ["2D grid, medium", 3, () => gridMesh([173, 173])],
  ["2D grid, large", 3, () => gridMesh([408, 408])],
  ["3D grid", 4, () => gridMesh([24, 24, 24])],
];

/** The shortest of the runs that fit in about a second, and of at least two, in milliseconds. */
function fastest(run) {
  let best = Number.POSITIVE_INFINITY;
  for (let runs = 0, end = performance.now() + 1000; runs < 2 || performance.now() < end; runs++) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

function measure(mesh, blockSize) {
  const { matrix, positions } = randomSystem(mesh, blockSize);
  const { pattern } = matrix;
  const load = Float64Array.from({ length: matrix.size }, seededRandom(2));
  const solution = new Float64Array(matrix.size);
  const solver = new DirectSolver();
  const analyse = () => factorCost(assemblyTree(pattern, nestedDissection(pattern, positions)), blockSize);
  const { entries, operations } = analyse();
  const analysis = fastest(analyse);
  const factorise = fastest(() => solver.factorise(matrix, positions));
  const solve = fastest(() => solver.solve(load, solution));
  const product = fastest(() => matrix.multiply(load, solution));
  const row = {
    "analyse ms": analysis,
    "factorise ms": factorise,
    "solve ms": solve,
    "factorise / product": factorise / product,
    "solve / product": solve / product,
    "GFLOP/s": operations / factorise / 1e6,
    "factors MB": (8 * entries) / 1e6,
  };
  const rounded = Object.entries(row).map(([name, value]) => [name, Number(value.toPrecision(3))]);
  return { unknowns: matrix.size, ...Object.fromEntries(rounded) };
}

const chosen = systems.filter(([name]) => name.includes(process.argv[2] ?? ""));
console.table(Object.fromEntries(chosen.map(([name, blockSize, mesh]) => [name, measure(mesh(), blockSize)])));
