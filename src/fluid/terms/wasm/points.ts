// Tabulates the test and trial functions of a volume cell at its quadrature points.
import { double, doubleAt, integer, minusProduct, plusProduct, setDouble } from "./../../../linalg/wasm/arrays";
import {
  blocks,
  cell,
  cellsAlong,
  cutRule,
  FORCE,
  GRADIENT,
  inverseWidths,
  job,
  lines,
  PAIR_BYTES,
  POINT_BYTES,
  pairCount,
  pairs,
  points,
  RESIDUAL,
  SHAPE_BYTES,
  streamline,
  TEST_GRADIENT,
  TEST_REACTION,
  TEST_UPWIND,
  TEST_VALUE,
  TRANSPORT,
  uncutRule,
  VALUE,
} from "./records";
import { dotted, laneOf } from "./registers";

/** Writes the inverse widths, and returns the volume. */
function measureCell(index: i32): f64 {
  let volume: f64 = 1;
  setDouble(inverseWidths, 2, 0);
  for (let axis = 0; axis < job.dimension; axis++) {
    const line = doubleAt(usize(integer(lines, axis)), index % integer(cellsAlong, axis));
    const width = double(line, 1) - double(line, 0);
    setDouble(inverseWidths, axis, 1 / width);
    volume *= width;
    index /= integer(cellsAlong, axis);
  }
  return volume;
}

/** τ_M and τ_C, as in `BulkTerms.stabilise`. */
function stabilise(dofSets: usize, share: f64): void {
  const dimension = job.dimension;
  const scale = f64(4 * job.order * job.order);
  let convective: f64 = 0;
  let viscous: f64 = 0;
  let trace: f64 = 0;
  setDouble(streamline, 2, 0);
  for (let k = 0; k < dimension; k++) {
    let sum: f64 = 0;
    for (let node = 0; node < job.nodes; node++) sum += double(job.about, integer(dofSets, node) * (dimension + 1) + k);
    const mean = sum / job.nodes;
    const metric = scale * double(inverseWidths, k) * double(inverseWidths, k);
    convective += metric * mean * mean;
    viscous += metric * metric;
    trace += metric;
    setDouble(streamline, k, mean);
  }
  const steady = job.density * job.density * convective + job.inverseEstimate * job.viscosity * job.viscosity * viscous;
  const inertia = job.density * job.stabilisationRate;
  cell.tauMomentum = share / sqrt(inertia * inertia + steady);
  cell.tauContinuity = sqrt(steady) / trace;
  for (let k = 0; k < dimension; k++) setDouble(streamline, k, cell.tauMomentum * job.density * double(streamline, k));
}

/** Writes the velocity, `reaction` and the force at one point. Here a register holds two components. */
function interpolate(dofSets: usize, shapes: usize, point: usize, velocity: usize): void {
  const dimension = job.dimension;
  const about = job.about;
  const previousLevels = job.previousLevels ? job.previousLevels : about;
  v128.store(velocity, f64x2.splat(0), 16);
  for (let k = 0; k < dimension; k += 2) {
    let value = f64x2.splat(0);
    let previous = value;
    let x = value;
    let y = value;
    let z = value;
    for (let node = 0, end = job.nodes; node < end; node++) {
      const shape = shapes + laneOf(node, SHAPE_BYTES);
      const at = doubleAt(0, integer(dofSets, node) * (dimension + 1) + k);
      const nodal = v128.load(about + at);
      value = plusProduct(value, v128.load64_splat(shape), nodal);
      previous = plusProduct(previous, v128.load64_splat(shape), v128.load(previousLevels + at));
      x = plusProduct(x, v128.load64_splat(shape, 16), nodal);
      y = plusProduct(y, v128.load64_splat(shape, 32), nodal);
      z = plusProduct(z, v128.load64_splat(shape, 48), nodal);
    }
    const column = doubleAt(point, k);
    v128.store(doubleAt(velocity, k), value);
    v128.store(column, f64x2.mul(x, f64x2.splat(job.newton * double(inverseWidths, 0))));
    v128.store(column, f64x2.mul(y, f64x2.splat(job.newton * double(inverseWidths, 1))), 32);
    v128.store(column, f64x2.mul(z, f64x2.splat(job.newton * double(inverseWidths, 2))), 64);
    v128.store(column, f64x2.mul(previous, f64x2.splat(job.previousLevels ? job.density : 0)), FORCE);
  }
  if (dimension === 2) for (let l = 0; l < 4; l++) setDouble(point, 4 * l + 2, 0);
  for (let k = 0; k < dimension; k += 2) {
    const column = doubleAt(point, k);
    const convection = dotted(velocity, v128.load(column), v128.load(column, 32), v128.load(column, 64));
    v128.store(column, f64x2.add(v128.load(column, FORCE), convection), FORCE);
  }
}

/** Writes the registers of every pair of nodes at one point. */
function tabulate(shape: usize, point: usize, velocity: usize, weight: f64, target: usize, stride: usize): void {
  const byX = v128.load64_splat(inverseWidths);
  const byY = v128.load64_splat(inverseWidths, 8);
  const byZ = v128.load64_splat(inverseWidths, 16);
  const w = f64x2.splat(weight);
  const stabilised = f64x2.splat(weight * cell.tauMomentum);
  for (const end = shape + usize(pairCount()) * SHAPE_BYTES; shape < end; shape += SHAPE_BYTES, target += stride) {
    const value = v128.load(shape);
    const x = f64x2.mul(v128.load(shape, 16), byX);
    const y = f64x2.mul(v128.load(shape, 32), byY);
    const z = f64x2.mul(v128.load(shape, 48), byZ);
    let laplacian = f64x2.mul(v128.load(shape, 64), f64x2.mul(byX, byX));
    laplacian = plusProduct(laplacian, v128.load(shape, 80), f64x2.mul(byY, byY));
    laplacian = plusProduct(laplacian, v128.load(shape, 96), f64x2.mul(byZ, byZ));
    const change = plusProduct(dotted(velocity, x, y, z), f64x2.splat(job.rate), value);
    const transport = f64x2.mul(f64x2.splat(job.density), change);
    v128.store(target, value, VALUE);
    v128.store(target, x, GRADIENT);
    v128.store(target, y, GRADIENT + 16);
    v128.store(target, z, GRADIENT + 32);
    v128.store(target, transport, TRANSPORT);
    v128.store(target, minusProduct(transport, f64x2.splat(job.viscosity), laplacian), RESIDUAL);
    v128.store(target, f64x2.mul(w, value), TEST_VALUE);
    v128.store(target, f64x2.mul(w, dotted(streamline, x, y, z)), TEST_UPWIND);
    v128.store(target, f64x2.mul(w, x), TEST_GRADIENT);
    v128.store(target, f64x2.mul(w, y), TEST_GRADIENT + 16);
    v128.store(target, f64x2.mul(w, z), TEST_GRADIENT + 32);
    v128.store(target, f64x2.mul(stabilised, dotted(point, x, y, z)), TEST_REACTION);
    v128.store(target, f64x2.mul(stabilised, dotted(point + 32, x, y, z)), TEST_REACTION + 16);
    v128.store(target, f64x2.mul(stabilised, dotted(point + 64, x, y, z)), TEST_REACTION + 32);
  }
}

/** Tabulates all points of a volume cell, and returns their number. */
export function prepareCell(volumeCell: i32, dofSets: usize): i32 {
  const first = integer(job.pointStart, volumeCell);
  const count = integer(job.pointStart, volumeCell + 1) - first;
  const isCut = count === cutRule.count;
  const rule = isCut ? cutRule : uncutRule;
  const volume = measureCell(integer(job.cell, volumeCell));
  // The memory of `blocks` is free until the points are ready.
  const velocity = blocks;
  stabilise(dofSets, job.shares ? double(job.shares, volumeCell) : 1);
  for (let q = 0; q < count; q++) {
    const shapes = rule.shapes + usize(q * pairCount()) * SHAPE_BYTES;
    const point = points + usize(q) * POINT_BYTES;
    interpolate(dofSets, shapes, point, velocity);
    for (let k = 0; job.bodyForce && k < job.dimension; k++) {
      const force = job.density * double(job.bodyForce, (first + q) * job.dimension + k);
      setDouble(point + FORCE, k, double(point + FORCE, k) + force);
    }
    const weight = isCut ? double(job.weights, first + q) : volume * double(rule.weights, q);
    tabulate(shapes, point, velocity, weight, pairs + usize(q) * PAIR_BYTES, usize(count) * PAIR_BYTES);
  }
  return count;
}
