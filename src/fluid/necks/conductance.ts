// The flow q through a neck of width w₀, per unit length in 3D, under a jump [p] of the pressure between its two sides:
//
//   [p] = μ R q + ρ K q |q|
//
// R is the resistance of the two flanks, less the part that the cells on them give, which see only their mean width w̄:
//
//   R = ∫ 12 ds / w³ − Σ 12 l / w̄³ + ∫ c d(−1 / w²)
//
// The first term is Reynolds', and the last the `endCorrection`. K is Bernoulli's drop into the jet, less what the jet
// regains as it spreads (Borda–Carnot).
import type { Point } from "../../geometry/space.js";
import { plus, times } from "../../geometry/vector.js";
import type { Grid } from "../../mesh/background/grid.js";
import { smoothStep } from "../gaps/wall-law.js";
import type { FluidProblem } from "../problem.js";
import { type Flank, riseAt } from "./flank.js";
import { CLEAR_OF_PLATE } from "./plates.js";
import type { Neck } from "./spacing.js";

/** The share of the cells' own resistance that is not subtracted. It keeps R positive between parallel walls. */
const OVERLAP = 1e-3;
/** The cells give the end correction of a passage this many node spacings wide, as a sink in their wall shows. */
const RESOLVED_END = 0.75;
/** A jet reattaches in an orifice of twice its width, and not in one of half (Lichtarowicz, Duggins and Markland 1965). */
const REATTACHED = 2;

interface FlankFlow {
  /** Its part of R. */
  readonly resistance: number;
  /** What is left out of that, since the cells give it. */
  readonly ofCells: number;
  readonly meanWidth: number;
  /** The angle between the walls at the neck. */
  readonly angle: number;
  /** 1 if a jet into it spreads from wall to wall, down to 0 if it ends too soon for that. */
  readonly reattachment: number;
}

/** The flow through a neck at one point of its plate. */
export class NeckFlow {
  private readonly flanks: readonly FlankFlow[];
  /** 2 at a plane of symmetry, which is the middle of a neck twice as wide with twice the flow. Otherwise 1. */
  private readonly mirror: number;

  constructor(
    private readonly problem: FluidProblem,
    neck: Neck,
    position: Point,
    private readonly gap: number,
  ) {
    const { grid, sides, order = 1 } = problem;
    this.mirror = sides[neck.side]?.isSymmetryPlane ? 2 : 1;
    this.flanks = neck.flanks.map((flank, k) => {
      const direction = times(neck.across, 2 * k - 1);
      const run = runInCell(grid, plus(position, direction, CLEAR_OF_PLATE * neck.cellLength), direction);
      const nodes = Array.from({ length: order }, (_, node) => ((node + 1) * run) / order);
      return this.flankFlow(neck, flank, [...nodes.filter((s) => s < neck.spans[k]), neck.spans[k]]);
    });
  }

  /** The resistance [p] / q of the cells on both flanks. */
  get ofCells(): number {
    return this.problem.viscosity * this.mirror * (this.flanks[0].ofCells + this.flanks[1].ofCells);
  }

  /** q / [p], for a pressure that is higher before the neck by `jump`. */
  conductance(jump: number): number {
    const { problem, flanks, mirror, gap } = this;
    const viscous = problem.viscosity * (flanks[0].resistance + flanks[1].resistance);
    const [upstream, downstream] = jump > 0 ? flanks : flanks.toReversed();
    // The jet's speed over q. It contracts from a parallel gap not at all, and from a right angle to Kirchhoff's π / (π + 2).
    const jet = (1 + (4 * upstream.angle) / Math.PI ** 2) / (mirror * gap);
    const [before, behind] = [1 / upstream.meanWidth, 1 / downstream.meanWidth];
    const recovery = 2 * downstream.reattachment * behind * (jet - behind);
    const inertial = (problem.density * Math.max(0, jet ** 2 - before ** 2 - recovery)) / 2;
    return 2 / (viscous + Math.sqrt(viscous ** 2 + 4 * inertial * Math.abs(jump))) / mirror;
  }

  /** The cells end at the distances `cellEnds`. Beyond the flank's own end they are a cell wide. */
  private flankFlow({ cellHeight, cellLength }: Neck, flank: Flank, cellEnds: readonly number[]): FlankFlow {
    const { mirror, gap } = this;
    const evenness = mirror > 1 ? 1 : flank.evenness;
    const [end] = flank.rises[flank.rises.length - 1];
    const span = cellEnds[cellEnds.length - 1];
    const unresolved = (w: number): number => 1 / w ** 2 - 1 / (w ** 2 + (mirror * RESOLVED_END * cellLength) ** 2);
    const stops = [...new Set([...flank.rises.map(([s]) => s), ...cellEnds])].sort((a, b) => a - b);
    let [resistance, width, angle] = [0, mirror * gap, Math.PI / 2];
    let [cellStart, cellArea, area, ofCells] = [0, 0, 0, 0];
    for (let i = 1; i < stops.length; i++) {
      const [from, to] = [stops[i - 1], stops[i]];
      if (from === end) {
        resistance += endCorrection(Math.PI / 2, evenness) * unresolved(width);
        angle = Math.max(angle, ((Math.PI / 2) * gap) / (gap + end));
        width = Math.max(width, mirror * cellHeight);
      }
      // What narrows again belongs to the next neck.
      const next = to > end ? width : Math.max(width, mirror * (gap + riseAt(flank, to)));
      const slope = Math.atan2(next - width, to - from);
      if (from === 0 && end > 0) angle = slope;
      resistance += (6 * (to - from) * (width + next)) / (width * next) ** 2;
      resistance += endCorrection(slope, evenness) * (unresolved(width) - unresolved(next));
      cellArea += ((to - from) * (width + next)) / 2;
      width = next;
      if (!cellEnds.includes(to)) continue;
      ofCells += ((1 - OVERLAP) * 12 * (to - cellStart) ** 4) / cellArea ** 3;
      [cellStart, cellArea, area] = [to, 0, area + cellArea];
    }
    const long = Math.min(REATTACHED * mirror * gap, cellLength);
    return {
      resistance: resistance - ofCells,
      ofCells,
      meanWidth: area / span,
      angle,
      reattachment: smoothStep(span, long / 4, long),
    };
  }
}

/**
 * c = 16 θ / π for a wall that leaves a flat one at the angle θ. Where both walls turn, it falls to the 16 / π that is
 * exact for each side of a slit in a thin wall.
 */
function endCorrection(angle: number, evenness: number): number {
  return (16 / Math.PI) * angle * (1 - evenness * (1 - 2 / Math.PI) * ((2 * angle) / Math.PI));
}

/** How far a ray goes in the cell where it starts. */
function runInCell(grid: Grid, start: Point, direction: Point): number {
  const { min, max } = grid.cellBox(grid.locate(start));
  const runs = direction.map((x, k) => ((x > 0 ? max : min)[k] - start[k]) / x);
  return Math.min(...runs.filter((run) => run > 0));
}
