import { doubleAt, integerAt, setInteger } from "./../../../linalg/wasm/arrays";

/** One assembly's arguments, named as in FluidSpace, Linearisation and BlockMatrix. A missing field has the address 0. */
@unmanaged
class Job {
  density: f64;
  viscosity: f64;
  rate: f64;
  stabilisationRate: f64;
  /** The density in Newton's method, and 0 in Picard's. */
  newton: f64;
  inverseEstimate: f64;
  dimension: i32;
  order: i32;
  nodes: i32;
  cell: usize;
  dofSets: usize;
  /** Where each volume cell's points start in `weights`, which only cut ones use, and in `bodyForce`. */
  pointStart: usize;
  weights: usize;
  bodyForce: usize;
  /** By volume cell: the vector of `viscousResidual`. */
  viscous: usize;
  /** By volume cell: its `residualShare`. */
  shares: usize;
  about: usize;
  previousLevels: usize;
  rowStart: usize;
  columns: usize;
  values: usize;
  load: usize;
  scratch: usize;
}

/** A tensor Gauss rule on the unit box. */
@unmanaged
class TabulatedRule {
  count: i32;
  weights: usize;
  /** For each point and pair of nodes, the registers of `SHAPE_BYTES`. */
  shapes: usize;
}

export const job = changetype<Job>(64);
export const uncutRule = changetype<TabulatedRule>(256);
export const cutRule = changetype<TabulatedRule>(288);
/** By axis: the number of cells, and the address of the grid's lines. */
export const cellsAlong: usize = 320;
export const lines: usize = 336;

/** N, its three first derivatives, and its three second ones along the axes. */
export const SHAPE_BYTES: usize = 7 * 16;

// The registers that each pair of nodes has at each point. With the weight w, as in ../bulk-kernel.ts:
/** N, ∇N, `transport` and `residual`; */
export const VALUE: usize = 0;
export const GRADIENT: usize = 16;
export const TRANSPORT: usize = 64;
export const RESIDUAL: usize = 80;
/** w N, w `upwind`, w ∇N, and w τ_M ∇N · `reaction`. */
export const TEST_VALUE: usize = 96;
export const TEST_UPWIND: usize = 112;
export const TEST_GRADIENT: usize = 128;
export const TEST_REACTION: usize = 176;
export const PAIR_BYTES: usize = 224;

/** What the nodes of a point have in common: `reaction` column by column, then the force, each padded to four. */
export const FORCE: usize = 96;
export const POINT_BYTES: usize = 128;

/** What is constant in a cell. */
@unmanaged
class Cell {
  tauMomentum: f64;
  tauContinuity: f64;
}

// The thread's own scratch space.
export let cell = changetype<Cell>(0);
/** By axis: 1 / h, and τ_M ρ ā. */
export let inverseWidths: usize = 0;
export let streamline: usize = 0;
/** Sixteen registers each: two blocks of the matrix, and ∫ ∇N ⊗ ∇N for them. */
export let blocks: usize = 0;
export let products: usize = 0;
export let points: usize = 0;
/** Pair by pair, then point by point. */
export let pairs: usize = 0;

export function pairCount(): i32 {
  return (job.nodes + 1) >> 1;
}

export function scratchBytes(): usize {
  return 704 + usize(cutRule.count) * (POINT_BYTES + usize(pairCount() + 1) * PAIR_BYTES);
}

export function selectScratch(thread: i32): void {
  const own = job.scratch + usize(thread) * scratchBytes();
  cell = changetype<Cell>(own);
  inverseWidths = doubleAt(own, 4);
  streamline = doubleAt(own, 8);
  blocks = own + 128;
  products = blocks + 256;
  points = products + 256;
  pairs = points + usize(cutRule.count) * POINT_BYTES;
}

export function bindFluid(
  density: f64,
  viscosity: f64,
  rate: f64,
  newton: f64,
  tauRate: f64,
  inverseEstimate: f64,
): void {
  job.density = density;
  job.viscosity = viscosity;
  job.rate = rate;
  job.newton = newton;
  job.stabilisationRate = tauRate;
  job.inverseEstimate = inverseEstimate;
}

export function bindGrid(axis: i32, cells: i32, coordinates: usize): void {
  setInteger(cellsAlong, axis, cells);
  store<usize>(integerAt(lines, axis), coordinates);
}

export function bindRule(isCut: bool, count: i32, weights: usize, shapes: usize): void {
  const rule = isCut ? cutRule : uncutRule;
  rule.count = count;
  rule.weights = weights;
  rule.shapes = shapes;
}

export function bindSpace(
  dimension: i32,
  order: i32,
  cells: usize,
  dofSets: usize,
  starts: usize,
  weights: usize,
  shares: usize,
): void {
  job.dimension = dimension;
  job.order = order;
  job.nodes = (order + 1) ** dimension;
  job.cell = cells;
  job.dofSets = dofSets;
  job.pointStart = starts;
  job.weights = weights;
  job.shares = shares;
}

export function bindFields(about: usize, previousLevels: usize, bodyForce: usize, viscous: usize): void {
  job.about = about;
  job.previousLevels = previousLevels;
  job.bodyForce = bodyForce;
  job.viscous = viscous;
}

export function bindSystem(rowStart: usize, columns: usize, values: usize, load: usize, scratch: usize): void {
  job.rowStart = rowStart;
  job.columns = columns;
  job.values = values;
  job.load = load;
  job.scratch = scratch;
}
