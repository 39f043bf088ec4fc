import { pointText } from "../geometry/plane-segments.js";
import type { Point } from "../geometry/space.js";
import type { BlockMatrix } from "../linalg/block-matrix.js";
import { InputError } from "../platform/errors.js";
import { Elements } from "./elements/elements.js";
import type { FluidProblem } from "./problem.js";
import type { BoundaryPoint } from "./space/boundary-points.js";
import type { FluidSpace } from "./space/fluid-space.js";
import type { Linearisation } from "./terms/linearisation.js";

/** A net inflow below this share of the gross flux is taken for discretisation error, and removed. */
const LARGEST_DEFECT = 0.01;
/** Where the walls only slide, the gross flux is rounding error too: this share of their speed times their area. */
const ROUNDING = 1e-9;

/** For each region, whether it has no side of the box on which a pressure or traction is given. */
export function sealedFlags({ sides }: FluidProblem, space: FluidSpace): boolean[] {
  const sealed = new Array<boolean>(space.regionCount).fill(true);
  for (const { piece, source } of space.sides) {
    const { kind } = sides[source];
    if (kind === "pressure" || kind === "traction") sealed[space.regionOf[piece]] = false;
  }
  return sealed;
}

interface SealedRegion {
  readonly region: number;
  /** Its fullest piece. */
  anchor: number;
  volume: number;
  /** ∫ N over the fluid, for each of its pressure unknowns. */
  readonly shares: Map<number, number>;
}

/**
 * Fluid with given velocities all round has no pressure level of its own, and no solution unless as much flows out as
 * flows in. Each such region gets a mean pressure of zero.
 */
export class SealedRegions {
  private readonly regions: readonly SealedRegion[];

  constructor(private readonly flow: Linearisation) {
    const { space } = flow;
    const regions = sealedFlags(flow.problem, space).map((sealed, region): SealedRegion | undefined =>
      sealed ? { region, anchor: -1, volume: 0, shares: new Map() } : undefined,
    );
    const elements = new Elements(space);
    const integrals = new Float64Array(elements.mostNodes);
    const fractionOf = (piece: number): number => space.pieces.fraction[piece] ?? 1;
    for (let piece = 0; piece < space.pieceCount; piece++) {
      const region = regions[space.regionOf[piece]];
      if (!region) continue;
      if (region.anchor < 0 || fractionOf(piece) > fractionOf(region.anchor)) region.anchor = piece;
      const element = elements.of(piece);
      integrals.fill(0);
      for (let q = 0; q < element.pointCount; q++) {
        const weight = element.atPoint(q);
        region.volume += weight;
        for (let node = 0; node < element.nodeCount; node++) integrals[node] += weight * element.values[node];
      }
      element.sets.forEach((set, node) => {
        const unknown = set * space.setSize + space.dimension;
        region.shares.set(unknown, (region.shares.get(unknown) ?? 0) + integrals[node]);
      });
    }
    this.regions = regions.filter((region) => region !== undefined);
  }

  /** Doubles one diagonal entry. With a balanced load this makes that pressure zero and changes nothing else. */
  pin(matrix: BlockMatrix): void {
    for (const { anchor } of this.regions) {
      const [set] = this.flow.space.setsOf(anchor);
      matrix.values[matrix.offset(set, set) + matrix.blockSize ** 2 - 1] *= 2;
    }
  }

  /** Spreads a small net inflow over the region as a sink, and refuses a large one. */
  balance(load: Float64Array, wallVelocity: Float64Array): void {
    for (const { region, anchor, volume, shares } of this.regions) {
      let inflow = 0;
      for (const unknown of shares.keys()) inflow += load[unknown];
      const { gross, sliding } = this.fluxes(region, wallVelocity);
      if (Math.abs(inflow) > LARGEST_DEFECT * gross + ROUNDING * sliding && sliding > 0) {
        const { positions, dimension } = this.flow.space;
        const [set] = this.flow.space.setsOf(anchor);
        const near = Array.from(positions.subarray(set * dimension, (set + 1) * dimension));
        throw new InputError(
          `the fluid near ${pointText(near, 4)} has no open side, yet its net inflow ` +
            `at t = ${this.flow.time} is ${inflow.toPrecision(3)} of a gross flux of ${gross.toPrecision(3)}; ` +
            "make a side an outflow, or balance the given velocities.",
        );
      }
      for (const [unknown, share] of shares) load[unknown] -= (inflow * share) / volume;
    }
  }

  level(field: Float64Array): void {
    for (const { volume, shares } of this.regions) {
      let mean = 0;
      for (const [unknown, share] of shares) mean += (field[unknown] * share) / volume;
      for (const unknown of shares.keys()) field[unknown] -= mean;
    }
  }

  /** ∮ |g·n| and ∮ |g| */
  private fluxes(region: number, wallVelocity: Float64Array): { gross: number; sliding: number } {
    const { space, problem, time } = this.flow;
    const sums = { gross: 0, sliding: 0 };
    const add = ({ piece, weight, normal }: BoundaryPoint, velocity: Point): void => {
      if (space.regionOf[piece] !== region) return;
      sums.gross += weight * Math.abs(normal.reduce((sum, n, k) => sum + n * velocity[k], 0));
      sums.sliding += weight * Math.hypot(...velocity);
    };
    space.walls.forEach((point, i) => {
      add(
        point,
        point.normal.map((_, k) => wallVelocity[i * space.dimension + k]),
      );
    });
    for (const point of space.sides) {
      const side = problem.sides[point.source];
      if (side.kind === "velocity")
        add(
          point,
          side.velocity.map((field) => field(point.position, time)),
        );
    }
    return sums;
  }
}
