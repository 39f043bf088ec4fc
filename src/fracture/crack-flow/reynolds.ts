import type { BlockMatrix } from "../../linalg/block-matrix.js";
import type { ControlVolumes, Link } from "./control-volumes.js";
import { averageOverStep, type Cube, steadyCube, upwindCube } from "./cubic-law.js";

/** The offsets of a control volume's unknowns, all lengths, and of its equations, all forces. */
export const [PRESSURE, OPENING, INFLOW] = [0, 1, 2];
export const [GAP, BALANCE, OUTSIDE] = [0, 1, 2];

/**
 * Without an opening only the solid's compliance sets the pressure's level, and rounding would lose it beside a much
 * larger conductance. So that is kept below this multiple of it, which strains the solid by 1e-7 of the opening's slope.
 * It bounds a thinned liquid too, and an inviscid link has just this conductance.
 */
const MAX_CONDUCTANCE = 1e7;
/** In a steady flow: the least opening, as a share of the facet's size. */
const SOAKED = 1e-6;

/**
 * Along a facet, rough faces pass at least this share of what the solid's compliance there would store. That flow
 * vanishes with the facets' size.
 */
const SEEPAGE = 0.1;

/** What Reynolds' equation is given for one solve. */
export interface FlowData {
  /** By control volume: the index of its first unknown. */
  readonly first: Int32Array;
  /** By control volume: the solid's stiffness, a pressure per opening, which scales unknowns and equations. */
  readonly stiffness: Float64Array;
  /** By control volume: the liquid that it would hold if nothing flowed. Omitted: the flow is steady. */
  readonly supply: Float64Array | undefined;
  /** By control volume: the opening at the step's start, or 0 where the faces overlapped. */
  readonly startOpenings: Float64Array;
  /** By control volume: how far apart its faces are known to be, or 0. They cannot touch then, whatever w is. */
  readonly clearances: Float64Array;
  /** The step, or any time in a steady flow. */
  readonly duration: number;
  /** The control volumes at which the pressure is given, and those pressures. */
  readonly openings: readonly number[];
  readonly openingPressures: Float64Array;
  /** By control volume: whether the faces bear on each other and drain where they touch, or the liquid keeps them apart. */
  readonly isRough: readonly boolean[];
  /** The pressure of rough faces on each other, per overlap. */
  readonly contactStiffness: number;
}

type AddSlope = (column: number, slope: number) => void;
export type AddEntry = (row: number, column: number, value: number) => void;

export function entriesOf(matrix: BlockMatrix): AddEntry {
  const { values, blockSize: n } = matrix;
  return (row, column, value) => {
    values[matrix.offset(Math.floor(row / n), Math.floor(column / n)) + (row % n) * n + (column % n)] += value;
  };
}

/**
 * Reynolds' equation ∂h/∂t = ∇ · (w³ / 12 μ ∇p) by finite volumes and backward Euler. The liquid's thickness h is the
 * opening w less a void, and void ≥ 0, p ≥ p_v and void · (p − p_v) = 0. One unknown ψ holds both: it is p / stiffness
 * down to the vapour pressure p_v, and the void is what it lies below that.
 */
export class ReynoldsEquation {
  /** By control volume: what the cubic law adds to the opening, on the way to a solution. See `Safeguards`. */
  readonly leads: Float64Array;
  private readonly cube: Cube = { value: 0, byOpening: 0, byThickness: 0 };
  /** By control volume: the pressure at which a void opens. None does at an opening, which the outside keeps full. */
  private readonly cavityPressures: Float64Array;

  constructor(
    readonly grid: ControlVolumes,
    readonly data: FlowData,
  ) {
    this.leads = new Float64Array(grid.volumes.length);
    this.cavityPressures = Float64Array.from(grid.volumes, ({ vapourPressure }) => vapourPressure);
    for (const k of data.openings) this.cavityPressures[k] = Number.NEGATIVE_INFINITY;
  }

  pressure(unknowns: Float64Array, k: number): number {
    const { first, stiffness } = this.data;
    return Math.max(this.cavityPressures[k], stiffness[k] * unknowns[first[k] + PRESSURE]);
  }

  /** ∂p/∂ψ, which is zero in a cavity. */
  pressureSlope(unknowns: Float64Array, k: number): number {
    return this.isCavity(unknowns[this.data.first[k] + PRESSURE], k) ? 0 : this.data.stiffness[k];
  }

  isCavity(psi: number, k: number): boolean {
    return psi <= this.cavityFrom(k);
  }

  /** The ψ of the vapour pressure. */
  cavityFrom(k: number): number {
    return this.cavityPressures[k] / this.data.stiffness[k];
  }

  thickness(unknowns: Float64Array, k: number): number {
    return unknowns[this.data.first[k] + OPENING] - this.voidIn(unknowns, k);
  }

  /** The opening in the cubic law. */
  seenOpening(unknowns: Float64Array, k: number): number {
    return Math.max(this.data.clearances[k], unknowns[this.data.first[k] + OPENING]) + this.leads[k];
  }

  /** Whether the faces bear on each other if w < 0. */
  bears(k: number): boolean {
    return this.data.isRough[k] && this.data.clearances[k] === 0;
  }

  /** Whether an opening's smooth faces touch. They then bear more than the pressure outside. */
  isShut(unknowns: Float64Array, opening: number): boolean {
    const { first, openings, supply, isRough, clearances } = this.data;
    const k = openings[opening];
    if (clearances[k] > 0) return false;
    return supply !== undefined && !isRough[k] && unknowns[first[k] + OPENING] < this.excess(unknowns, opening);
  }

  /** The pressure of rough faces on each other is this times w. */
  contactSlope(unknowns: Float64Array, k: number): number {
    const { first, contactStiffness } = this.data;
    return this.bears(k) && unknowns[first[k] + OPENING] < 0 ? -contactStiffness : 0;
  }

  addResidual(unknowns: Float64Array, residual: Float64Array): void {
    const { first, stiffness, supply, openings } = this.data;
    const { volumes, links } = this.grid;
    for (let k = 0; supply && k < volumes.length; k++)
      residual[first[k] + BALANCE] += stiffness[k] * (volumes[k].area * this.thickness(unknowns, k) - supply[k]);
    for (const link of links) {
      const drop = this.dropAlong(link, unknowns);
      const flux = this.conduct(link, drop, unknowns) * drop;
      residual[first[link.from] + BALANCE] += stiffness[link.from] * flux;
      residual[first[link.to] + BALANCE] -= stiffness[link.to] * flux;
    }
    openings.forEach((k, i) => {
      const scale = stiffness[k] * volumes[k].area;
      residual[first[k] + BALANCE] -= scale * unknowns[first[k] + INFLOW];
      residual[first[k] + OUTSIDE] +=
        scale * (this.isShut(unknowns, i) ? unknowns[first[k] + OPENING] : this.excess(unknowns, i));
    });
  }

  /** `expected` is by link, as for `linearise`. */
  addTangent(unknowns: Float64Array, expected: Float64Array, add: AddEntry): void {
    const { first, stiffness, supply, openings } = this.data;
    const { volumes, links } = this.grid;
    for (let k = 0; supply && k < volumes.length; k++) {
      add(first[k] + BALANCE, first[k] + OPENING, stiffness[k] * volumes[k].area);
      if (this.isCavity(unknowns[first[k] + PRESSURE], k))
        add(first[k] + BALANCE, first[k] + PRESSURE, stiffness[k] * volumes[k].area);
    }
    links.forEach((link, i) => {
      this.linearise(link, unknowns, expected[i], (column, slope) => {
        add(first[link.from] + BALANCE, column, stiffness[link.from] * slope);
        add(first[link.to] + BALANCE, column, -stiffness[link.to] * slope);
      });
    });
    openings.forEach((k, i) => {
      const scale = stiffness[k] * volumes[k].area;
      add(first[k] + BALANCE, first[k] + INFLOW, -scale);
      add(first[k] + OUTSIDE, first[k] + (this.isShut(unknowns, i) ? OPENING : PRESSURE), scale);
    });
  }

  /**
   * Returns the volume F = C(w) Δp that passes a link in the step, and gives its derivatives. Those by the openings are
   * F C′ / C, with F no larger than the `expected` one unless that is NaN. This is Newton's method with F as an unknown
   * of its own, which converges from much further away: the balance of volume knows F long before w³ and Δp agree on it.
   */
  linearise(link: Link, unknowns: Float64Array, expected: number, addSlope: AddSlope): number {
    const { first, stiffness, clearances } = this.data;
    const isSeen = (k: number): boolean => unknowns[first[k] + OPENING] > clearances[k];
    const drop = this.dropAlong(link, unknowns);
    const conductance = this.conduct(link, drop, unknowns);
    const share = expected / (conductance * drop);
    const driving = Number.isNaN(share) ? drop : drop * Math.min(1, Math.max(0, share));
    for (const k of [link.from, link.to]) {
      const slope = link.viscosity === 0 ? stiffness[k] : this.pressureSlope(unknowns, k);
      addSlope(first[k] + PRESSURE, (k === link.from ? conductance : -conductance) * slope);
      if (isSeen(k)) addSlope(first[k] + OPENING, (driving * this.cube.byOpening) / 2);
    }
    const [upstream, byThickness] = [upstreamOf(link, drop), driving * this.cube.byThickness];
    if (isSeen(upstream)) addSlope(first[upstream] + OPENING, byThickness);
    if (link.head !== 0 && this.isCavity(unknowns[first[upstream] + PRESSURE], upstream))
      addSlope(first[upstream] + PRESSURE, byThickness);
    return conductance * drop;
  }

  private voidIn(unknowns: Float64Array, k: number): number {
    return Math.max(0, this.cavityFrom(k) - unknowns[this.data.first[k] + PRESSURE]);
  }

  /** How far ψ at an opening lies above that of the pressure outside. */
  private excess(unknowns: Float64Array, opening: number): number {
    const { first, stiffness, openings, openingPressures } = this.data;
    const k = openings[opening];
    return (
      unknowns[first[k] + PRESSURE] -
      Math.max(this.grid.volumes[k].vapourPressure, openingPressures[opening]) / stiffness[k]
    );
  }

  /** An inviscid link evens out ψ, so that a cavity fills a tip's zone as a whole. */
  dropAlong({ from, to, head, viscosity }: Link, unknowns: Float64Array): number {
    const { first, stiffness } = this.data;
    if (viscosity === 0)
      return stiffness[from] * unknowns[first[from] + PRESSURE] - stiffness[to] * unknowns[first[to] + PRESSURE] + head;
    return this.pressure(unknowns, from) - this.pressure(unknowns, to) + head;
  }

  /** The volume that passes in the step, per pressure drop. Leaves its derivatives in `cube`. */
  private conduct(link: Link, drop: number, unknowns: Float64Array): number {
    const { stiffness, supply, duration, openings, startOpenings, isRough } = this.data;
    const { from, to, transmissibility, viscosity } = link;
    const { cube, grid } = this;
    const compliance = grid.volumes[from].area / stiffness[from] + grid.volumes[to].area / stiffness[to];
    cube.byOpening = cube.byThickness = 0;
    if (viscosity === 0) return MAX_CONDUCTANCE * compliance;
    const opening = (this.seenOpening(unknowns, from) + this.seenOpening(unknowns, to)) / 2;
    const upstream = upstreamOf(link, drop);
    // Only its weight can make liquid leave a cavity.
    const thickness = this.seenOpening(unknowns, upstream) - (link.head === 0 ? 0 : this.voidIn(unknowns, upstream));
    if (supply) upwindCube(opening, thickness, cube);
    else steadyCube(opening, SOAKED * Math.min(grid.volumes[from].size, grid.volumes[to].size), cube);
    if (supply) averageOverStep(opening, (startOpenings[from] + startOpenings[to]) / 2, cube);
    const factor = (duration * transmissibility) / (12 * viscosity);
    const share =
      openings.length > 0 && !link.isThinned
        ? 1
        : 1 / (1 + Math.abs(factor * cube.value) / (MAX_CONDUCTANCE * compliance));
    cube.byOpening *= factor * share * share;
    cube.byThickness *= factor * share * share;
    return factor * share * cube.value + (isRough[from] && isRough[to] ? SEEPAGE * compliance : 0);
  }
}

function upstreamOf({ from, to, transmissibility }: Link, drop: number): number {
  return drop * transmissibility >= 0 ? from : to;
}
