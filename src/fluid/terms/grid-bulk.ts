// The weak form of bulk.ts on the grid's volume cells. This file passes the data to the SIMD kernels in wasm/.
import { BlockMatrix, type BlockPattern } from "../../linalg/block-matrix.js";
import { type Address, Workspace } from "../../linalg/workspace.js";
import { GridElement } from "../../mesh/background/grid-element.js";
import { SERIAL_TEAM, type Team } from "../../platform/threads/team.js";
import { tensorGaussRule } from "../../quadrature/gauss.js";
import { BoxElement } from "../elements/box-element.js";
import type { FluidSpace } from "../space/fluid-space.js";
import { INVERSE_ESTIMATE } from "./bulk.js";
import { KERNELS } from "./kernels.generated.js";
import { type Linearisation, stabilisationRateOf } from "./linearisation.js";
import { viscousResidual } from "./viscous-residual.js";

/** The exports of wasm/index.ts. */
interface Kernels {
  bindFluid(
    density: number,
    viscosity: number,
    rate: number,
    newton: number,
    tauRate: number,
    inverseEstimate: number,
  ): void;
  bindGrid(axis: number, cells: number, lines: Address): void;
  bindRule(isCut: boolean, count: number, weights: Address, shapes: Address): void;
  bindSpace(
    dimension: number,
    order: number,
    cells: Address,
    dofSets: Address,
    starts: Address,
    weights: Address,
    shares: Address,
  ): void;
  bindFields(about: Address, previousLevels: Address, bodyForce: Address, viscous: Address): void;
  bindSystem(rowStart: Address, columns: Address, values: Address, load: Address, scratch: Address): void;
  scratchBytes(): number;
}

/** Threads are used from this many entries of element matrices on, which take about 3 ms. */
const MIN_THREADED_ENTRIES = 1e6;
const SLABS_PER_THREAD = 8;

/** Threads take slabs of cells in two colours, so that no two of them add to one row of the matrix at a time. */
export class GridBulk {
  private readonly workspace = new Workspace();

  constructor(private readonly team: Team = SERIAL_TEAM) {}

  /** Overwrites `load`. The matrix lies in this object's memory, and is valid until the next assembly. */
  assemble(flow: Linearisation, pattern: BlockPattern, load: Float64Array): BlockMatrix {
    const { workspace } = this;
    const { space, problem, about, previousLevels, rate, method } = flow;
    const { grid, dimension, order, dofsPerNode, topology, nodesPerCell } = space;
    const pointStart = pointStarts(space);
    const entries = pattern.columns.length * dofsPerNode ** 2;
    workspace.restart(8 * (entries + pattern.columns.length + dofsPerNode * pointStart[topology.count]));
    const program = workspace.program<Kernels>(KERNELS.double);
    const kernels = program.exports;
    const store = (array?: Int32Array | Float64Array): Address => (array ? workspace.store(array) : 0);

    const newton = method === "newton" ? problem.density : 0;
    kernels.bindFluid(problem.density, problem.viscosity, rate, newton, stabilisationRateOf(flow), INVERSE_ESTIMATE);
    for (const [axis, line] of grid.lines.entries()) kernels.bindGrid(axis, line.length - 1, store(line));
    for (const isCut of [false, true]) {
      const { points, weights } = tensorGaussRule(dimension, isCut ? space.cutCellPoints : order + 1);
      kernels.bindRule(isCut, weights.length, store(weights), store(shapeTable(space, points)));
    }
    const weights = workspace.reserve(8 * pointStart[topology.count]);
    const allWeights = workspace.reals(weights, pointStart[topology.count]);
    for (const volumeCell of topology.touched) {
      const own = space.cutWeights[volumeCell];
      if (own) allWeights.set(own, pointStart[volumeCell]);
    }
    kernels.bindSpace(
      dimension,
      order,
      store(topology.cell),
      store(space.dofSets),
      store(pointStart),
      weights,
      store(residualShares(space)),
    );
    const forces = bodyForces(flow, pointStart[topology.count]);
    kernels.bindFields(store(about), store(previousLevels), store(forces), store(viscousResidual(flow)));

    const team = topology.count * (nodesPerCell * dofsPerNode) ** 2 < MIN_THREADED_ENTRIES ? SERIAL_TEAM : this.team;
    const [values, ownLoad] = [entries, load.length].map((count) => workspace.reserveZeros(8 * count));
    const scratch = workspace.reserve(team.size * kernels.scratchBytes());
    kernels.bindSystem(store(pattern.rowStart), store(pattern.columns), values, ownLoad, scratch);
    const slabs = slabStarts(space, team.size > 1 ? SLABS_PER_THREAD * team.size : 1);
    const slabStart = store(slabs);
    for (const parity of [0, 1]) team.parallelFor(program, "addSlab", (slabs.length - parity) >> 1, slabStart, parity);
    load.set(workspace.reals(ownLoad, load.length));
    return new BlockMatrix(pattern, dofsPerNode, workspace.reals(values, entries));
  }
}

const shapeTables = new Map<string, Float64Array>();

/** The shape functions at a rule's points, laid out as `TabulatedRule.shapes` in wasm/records.ts. */
function shapeTable({ grid, dimension, order, nodesPerCell }: FluidSpace, points: Float64Array): Float64Array {
  const key = `${dimension} ${order} ${points.length}`;
  const known = shapeTables.get(key);
  if (known) return known;
  const element = new GridElement(grid, order);
  element.widths.fill(1);
  const pairs = Math.ceil(nodesPerCell / 2);
  const table = new Float64Array((points.length / dimension) * pairs * 14);
  for (let q = 0; q < points.length / dimension; q++) {
    const { values, gradients, curvatures } = element.evaluateLocal(points, q * dimension);
    for (let node = 0; node < nodesPerCell; node++) {
      const lane = 14 * (q * pairs + (node >> 1)) + (node & 1);
      table[lane] = values[node];
      for (let k = 0; k < dimension; k++) {
        table[lane + 2 * (1 + k)] = gradients[node * dimension + k];
        table[lane + 2 * (4 + k)] = curvatures[node * dimension + k];
      }
    }
  }
  shapeTables.set(key, table);
  return table;
}

/** Where each volume cell's quadrature points start. One that another rank owns has none. */
function pointStarts({ topology, cutWeights, nodesPerCell, owns }: FluidSpace): Int32Array {
  const starts = new Int32Array(topology.count + 1);
  for (let i = 0; i < topology.count; i++)
    starts[i + 1] = starts[i] + (owns(i) ? (cutWeights[i]?.length ?? nodesPerCell) : 0);
  return starts;
}

function residualShares({ gaps, topology }: FluidSpace): Float64Array | undefined {
  if (!gaps.exist) return undefined;
  const shares = new Float64Array(topology.count).fill(1);
  for (const [volumeCell, { residualShare }] of gaps.inCell) shares[volumeCell] = residualShare;
  return shares;
}

/** The body force at every quadrature point of the rank's volume cells. */
function bodyForces({ problem: { bodyForce }, space, time }: Linearisation, count: number): Float64Array | undefined {
  if (!bodyForce) return undefined;
  const element = new BoxElement(space);
  const forces = new Float64Array(count * space.dimension);
  for (let volumeCell = 0, at = 0; volumeCell < space.topology.count; volumeCell++) {
    if (!space.owns(volumeCell)) continue;
    element.moveTo(volumeCell);
    for (let q = 0; q < element.pointCount; q++) {
      const position = element.placePoint(q);
      for (const component of bodyForce) forces[at++] = component(position, time);
    }
  }
  return forces;
}

/** The first volume cell of each slab, and the end. A slab is one or more layers of cells along the last axis. */
function slabStarts({ grid, topology, dimension }: FluidSpace, wanted: number): Int32Array {
  const layers = grid.cellsAlong[dimension - 1];
  const count = Math.min(wanted, layers);
  return new Int32Array(count + 1).map(
    (_, slab) => topology.firstOfCell[Math.floor((slab * layers) / count) * grid.cellStride[dimension - 1]],
  );
}
