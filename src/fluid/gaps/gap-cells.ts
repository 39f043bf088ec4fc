// What the terms over volumes and faces need to know of a gap: the means of the wall law over each volume cell's walls.
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { CutMesh } from "../space/cut-mesh.js";
import { type Gap, RESIDUAL_RISES, WIDE } from "./gap.js";
import { smoothStep } from "./wall-law.js";

export interface GapCell {
  /** The gap's width in cells, up to the width at which the residual's share is whole. */
  readonly cells: number;
  /** c */
  readonly consistency: number;
  /** β n ⊗ n, by rows. */
  readonly flattening: Float64Array;
  /**
   * The share of τ_M that the cell keeps. The residual in SUPG and PSPG lacks the wall law's friction, so in a thin gap they
   * would pass a flow of their own. There the ghost penalties stabilise in their place.
   */
  readonly residualShare: number;
}

/** A volume cell with no neighbour has no ghost face, so its share is at least this times n². That adds 0.04% to its flow. */
const POCKET_SHARE = 1e-3;
/** A volume cell's record: the area of its walls, then the sums over them. */
const [AREA, CELLS, CONSISTENCY, FLATTENING] = [0, 1, 2, 3];

/** `points` are all the rank's points with Nitsche's terms for the whole velocity. Collective. */
export function gapCells(
  { dimension, topology, subdomain }: CutMesh,
  points: readonly BoundaryPoint[],
  atPoint: ReadonlyMap<BoundaryPoint, Gap>,
): Map<number, GapCell> {
  const width = FLATTENING + dimension * dimension;
  const records = new Map<number, Float64Array>();
  const recordOf = (volumeCell: number): Float64Array =>
    records.get(volumeCell) ?? (records.set(volumeCell, new Float64Array(width)).get(volumeCell) as Float64Array);
  for (const point of points) {
    const { cappedCells = WIDE, share = 0, flattening = 0 } = atPoint.get(point) ?? {};
    const [record, { weight, normal }] = [recordOf(point.volumeCell), point];
    record[AREA] += weight;
    record[CELLS] += weight * cappedCells;
    record[CONSISTENCY] += weight * (1 - share);
    for (let at = 0; flattening > 0 && at < dimension * dimension; at++)
      record[FLATTENING + at] += weight * flattening * normal[Math.floor(at / dimension)] * normal[at % dimension];
  }
  const read = (slot: number): number => records.get(Math.floor(slot / width))?.[slot % width] ?? 0;
  const write = (slot: number, value: number): void => {
    if (value !== 0) recordOf(Math.floor(slot / width))[slot % width] = value;
  };
  subdomain?.exchangeHalo("gaps", topology, read, write, width);
  for (const [volumeCell, sums] of records)
    records.set(
      volumeCell,
      sums.map((sum) => sum / sums[AREA]),
    );
  const hasFace = new Uint8Array(topology.count);
  for (let k = 0; k < topology.adjacency.length; k += 3)
    hasFace[topology.adjacency[k]] = hasFace[topology.adjacency[k + 1]] = 1;
  const all = [...records, ...innerCells(topology.adjacency, records)];
  return new Map(
    all.map(([volumeCell, means]) => [
      volumeCell,
      {
        cells: means[CELLS],
        consistency: means[CONSISTENCY],
        flattening: means.subarray(FLATTENING),
        residualShare: Math.max(
          hasFace[volumeCell] ? 0 : POCKET_SHARE * means[CELLS] ** 2,
          smoothStep(means[CELLS], ...RESIDUAL_RISES),
        ),
      },
    ]),
  );
}

/** A volume cell with no wall gets the mean of two opposite neighbours, on the axis where they are in the thinnest gap. */
function innerCells(adjacency: Int32Array, records: ReadonlyMap<number, Float64Array>): Map<number, Float64Array> {
  const narrow = new Set([...records.keys()].filter((volumeCell) => (records.get(volumeCell)?.[CELLS] ?? WIDE) < WIDE));
  /** By 3 · volume cell + axis: the record of the neighbour before it. */
  const before = new Map<number, Float64Array | undefined>();
  for (let k = 0; k < adjacency.length && narrow.size > 0; k += 3)
    if (narrow.has(adjacency[k])) before.set(3 * adjacency[k + 1] + adjacency[k + 2], records.get(adjacency[k]));
  const inner = new Map<number, Float64Array>();
  for (let k = 0; k < adjacency.length && narrow.size > 0; k += 3) {
    if (!narrow.has(adjacency[k + 1]) || records.has(adjacency[k])) continue;
    const after = records.get(adjacency[k + 1]) as Float64Array;
    const mean = before.get(3 * adjacency[k] + adjacency[k + 2])?.map((value, at) => (value + after[at]) / 2);
    if (mean && mean[CELLS] < (inner.get(adjacency[k])?.[CELLS] ?? WIDE)) inner.set(adjacency[k], mean);
  }
  return inner;
}
