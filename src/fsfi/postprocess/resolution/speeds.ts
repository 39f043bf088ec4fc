import { sideVelocity } from "../../../fluid/measures.js";
import type { FluidProblem } from "../../../fluid/problem.js";
import { type FluidState, initialFlow } from "../../../fluid/state.js";
import { pointAt } from "../../../geometry/space.js";
import { positionsAt } from "../../../geometry/surfaces/moving-surface.js";
import { InputError } from "../../../platform/errors.js";
import { maxOver, type Ranks } from "../../../platform/ranks.js";
import type { WetInterface } from "../../interface/wet-interface.js";
import type { Model } from "../../model.js";
import { stepCount, timeAfter } from "../../time/schedule.js";

/** Prescribed velocities are sampled at this many times, and at this many points of the sides and of each obstacle. */
const SAMPLES = { times: 32, points: 500 };

export interface Speeds {
  readonly greatest: number;
  /** `greatest`, bounded by the range of the velocities, which is the same in any uniformly moving frame. */
  readonly relative: number;
  /** The greatest normal velocity at a side of the box. */
  readonly through: number;
  /** By side: whether its velocity is given, and zero. */
  readonly isWall: readonly boolean[];
}

/** Maxima over the cells and axes, with the cell's width H. */
export interface CellMotion {
  /** H times the change of a velocity component from one node to the next. */
  readonly variation: number;
  /** |u| / H */
  readonly rate: number;
}

/** The bounds of the velocities on one rank. */
class SpeedRange {
  private squared = 0;
  private through = 0;
  /** The greatest u and the greatest −u, for each axis. */
  private readonly bounds: Float64Array;
  private readonly sideSpeeds: number[];

  constructor({ sides }: FluidProblem) {
    this.bounds = new Float64Array(sides.length).fill(-Infinity);
    this.sideSpeeds = sides.map(({ velocity }) => (velocity ? 0 : Infinity));
  }

  add(velocities: ArrayLike<number>, first = 0): void {
    const { bounds } = this;
    let squared = 0;
    for (let k = 0; 2 * k < bounds.length; k++) {
      const u = velocities[first + k];
      squared += u * u;
      if (u > bounds[2 * k]) bounds[2 * k] = u;
      if (-u > bounds[2 * k + 1]) bounds[2 * k + 1] = -u;
    }
    if (squared > this.squared) this.squared = squared;
  }

  addOnSide(side: number, velocity: readonly number[]): void {
    this.add(velocity);
    this.through = Math.max(this.through, Math.abs(velocity[side >> 1]));
    this.sideSpeeds[side] = Math.max(this.sideSpeeds[side], ...velocity.map(Math.abs));
  }

  over(ranks: Ranks): Speeds {
    const own = [this.squared, this.through, ...this.bounds, ...this.sideSpeeds];
    const [squared, through, ...rest] = maxOver(ranks, "speeds", own);
    const sideSpeeds = rest.splice(this.bounds.length);
    const range = Math.hypot(...rest.flatMap((most, k) => (k & 1 ? Math.max(0, most + rest[k - 1]) : [])));
    const greatest = Math.sqrt(squared);
    return { greatest, relative: Math.min(greatest, range), through, isWall: sideSpeeds.map((speed) => speed === 0) };
  }
}

/** The speeds of a solved flow and its walls. Collective over all ranks. */
export function flowSpeeds(problem: FluidProblem, flow: FluidState, wallVelocity: Float64Array): Speeds & CellMotion {
  const { space } = flow;
  const range = new SpeedRange(problem);
  const motion = addFlow(range, flow);
  for (let at = 0; at < wallVelocity.length; at += space.dimension) range.add(wallVelocity, at);
  for (const point of space.sides) {
    const velocity = sideVelocity(problem, flow, point);
    if (velocity) range.addOnSide(point.source, velocity);
  }
  const [variation, rate] = maxOver(space.ranks, "cell motion", [motion.variation, motion.rate]);
  return { ...range.over(space.ranks), variation, rate };
}

/** The speeds that a case prescribes in its first `steps`: initially, on the sides and on the obstacles. */
export function givenSpeeds(
  { time, obstacles }: Model,
  problem: FluidProblem,
  wet: WetInterface,
  steps = Infinity,
): Speeds {
  const { space } = wet;
  const { dimension } = space;
  const range = new SpeedRange(problem);
  if (time && problem.initialVelocity) addFlow(range, initialFlow(problem, space));
  if (wet.walls.length > 0) range.add(new Float64Array(dimension));
  const times = time
    ? evenlySpaced(Math.min(steps, stepCount(time)), SAMPLES.times).map((i) => timeAfter(time, i + 1))
    : [0];
  const sides = sampleOf(space.sides);
  const wetPoints = obstacles.map((_, b) => sampleOf(wet.pointsOn(b)).map((i) => space.walls[i]));
  const addAt = (t: number): void => {
    for (const { position, source } of sides) {
      const velocity = problem.sides[source].velocity?.map((u) => u(position, t));
      if (velocity) range.addOnSide(source, velocity);
    }
    obstacles.forEach((obstacle, b) => {
      const points = Float64Array.from(wetPoints[b].flatMap(({ position }) => position));
      const step = Math.min(t, time?.step ?? 0);
      const [from, to] = [t - step, t].map((when) => positionsAt(obstacle, points, when));
      const rates = to.map((x, i) => (step > 0 ? (x - from[i]) / step : 0));
      for (const [i, { position }] of wetPoints[b].entries())
        range.add(obstacle.velocity?.map((u) => u(position, t)) ?? pointAt(rates, i, dimension));
    });
  };
  try {
    for (const t of times) addAt(t);
  } catch (error) {
    // A run ends where a field stops being finite, so the speeds up to there are all that it has.
    if (!(error instanceof InputError)) throw error;
  }
  return range.over(space.ranks);
}

function sampleOf<T>(points: ArrayLike<T>): T[] {
  return evenlySpaced(points.length, SAMPLES.points).map((i) => points[i]);
}

/** Up to `most` evenly spaced indices of a list, which include the last. */
function evenlySpaced(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, k) => Math.ceil(((k + 1) * length) / count) - 1);
}

/** Cut cells are skipped, since their nodes inside a body may have any value. A patch adds only its speeds. */
function addFlow(range: SpeedRange, { space, field }: FluidState): CellMotion {
  const { grid, topology, dofSets, nodesPerCell, dofsPerNode, dimension, order } = space;
  const counts = new Uint8Array(space.dofSetCount).fill(1, space.patches[0]?.firstDofSet ?? space.dofSetCount);
  let [variation, rate] = [0, 0];
  for (let volumeCell = 0; volumeCell < topology.count; volumeCell++) {
    if (!space.owns(volumeCell) || space.cutWeights[volumeCell]) continue;
    const first = volumeCell * nodesPerCell;
    for (let slot = first; slot < first + nodesPerCell; slot++) counts[dofSets[slot]] = 1;
    for (let axis = 0, stride = 1; axis < dimension; axis++, stride *= order + 1) {
      let u = 0;
      let change = 0;
      for (let node = 0; node < nodesPerCell; node++) {
        const at = dofSets[first + node] * dofsPerNode;
        u = Math.max(u, Math.abs(field[at + axis]));
        if (node % (stride * (order + 1)) < stride) continue;
        const before = dofSets[first + node - stride] * dofsPerNode;
        for (let k = 0; k < dimension; k++) change = Math.max(change, Math.abs(field[at + k] - field[before + k]));
      }
      const width = grid.width(topology.cell[volumeCell], axis);
      variation = Math.max(variation, change * width);
      rate = Math.max(rate, u / width);
    }
  }
  for (let dofSet = 0; dofSet < space.dofSetCount; dofSet++) if (counts[dofSet]) range.add(field, dofSet * dofsPerNode);
  return { variation, rate };
}
