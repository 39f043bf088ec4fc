// The wall law in a gap of width w, whose cells cannot hold the velocity's profile. Along the wall, Nitsche's terms become
//
//   −c ⟨v, 2μ ε(u) n⟩ − c ⟨2μ ε(v) n, u − g⟩ + ⟨v, α μ (u − g) + χ μ (g′ − g) / w⟩ + β μ w / 2 ⟨2 ε(v) n, 2 ε(u) n⟩
//
// where g′ is the velocity of the facing wall. The consistency c falls from 1 to 0 as the gap narrows, and β flattens the
// profile, which would otherwise put speeds of u h² / w² on the nodes. Then α is chosen to give Poiseuille's flow, and χ
// to give Couette's shear. In the thin limit u is the mean across the gap, α = 6 / w and χ = −2: the wall's shear is
// μ (6u − 4g − 2g′) / w, as in lubrication theory.
import { unit } from "../../geometry/vector.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { FluidSpace } from "../space/fluid-space.js";
import type { Gap } from "./gaps.js";

/** γ_u of the ghost penalty on Q1 cells in a gap, as in 4C. The wall law needs no more, and more would brake the flow. */
export const GAP_GHOST_PENALTY = 0.05;
/** β in a gap of n cells is about this over n². */
const FLATTENING = 2;

export interface WallLaw {
  /** c */
  readonly consistency: number;
  /** α */
  readonly friction: number;
  /** β w / 2 */
  readonly flattening: number;
  /** χ */
  readonly sliding: number;
}

/** `nitsche` is the α of a wall with no gap. */
export function wallLaw(space: FluidSpace, point: BoundaryPoint, gap: Gap, nitsche: number): WallLaw {
  const { width, cells, share } = gap;
  const isLinear = space.order === 1;
  const thinBeta = FLATTENING * (isLinear ? Math.max(0, 1 / cells ** 2 - 1) : 1 / cells ** 2);
  const held = isLinear ? heldByLinearCells(space, point, gap, thinBeta) : 1 / (1 + 3 * thinBeta);
  const friction = (share * 6) / (width * (1 - held)) + (1 - share) * Math.max(nitsche, 12 / width);
  const beta = isLinear ? share * thinBeta : share ** 2 / (3 * ((friction * width) / 6 - 1));
  /** The share of Couette's shear rate that u has. */
  const sheared = share > 0 ? share / (beta + share) : 1;
  const chi = 1 - (1 - share) * sheared - ((friction * width) / 2) * (1 - sheared);
  return { consistency: 1 - share, friction, flattening: (beta * width) / 2, sliding: chi };
}

/**
 * The share of Poiseuille's flow that Q1 cells hold. Linear interpolation on n cells misses 1 / n² of it. That serves
 * where the gap is slanted, with a corner rounded off at one cell. Along an axis, it matters where the grid lines lie.
 */
function heldByLinearCells(space: FluidSpace, point: BoundaryPoint, { cells }: Gap, beta: number): number {
  const { grid, topology, cutWeights } = space;
  const { volumeCell, normal, position } = point;
  const { min, max } = grid.cellBox(topology.cell[volumeCell]);
  const inCells = unit(normal.map((n, k) => Math.abs(n) / (max[k] - min[k])));
  const axis = inCells.indexOf(Math.max(...inCells));
  const phase = (normal[axis] > 0 ? position[axis] - min[axis] : max[axis] - position[axis]) / (max[axis] - min[axis]);
  const aligned = heldAlongAxis(1 / cells, Math.max(0, phase), cutWeights[volumeCell] !== undefined, beta);
  const slanted = 1 - 1 / Math.hypot(1, cells ** 2);
  /** sin² 2θ in 2D. */
  const slant = Math.min(1, 2 * (1 - inCells.reduce((sum, n) => sum + n ** 4, 0)));
  return aligned + slant * (slanted - aligned);
}

/**
 * The same from linear elements of a `size` across a gap of width 1, whose first node lies at `phase` sizes. Their slopes s
 * minimise Σ l (s − s_exact)² over the cells' wet lengths l, plus the ghost penalty and the term in β.
 */
function heldAlongAxis(size: number, phase: number, startsCut: boolean, beta: number): number {
  const nodes = [0];
  for (let k = phase; k * size < 1 - 1e-9; k++) nodes.push(k * size);
  nodes.push(1);
  const count = nodes.length - 1;
  const isCut = [startsCut, 1 - nodes[count - 1] < size * (1 - 1e-9)];
  const ghostBefore = (j: number): number =>
    j > 0 && j < count && ((j === 1 && isCut[0]) || (j === count - 1 && isCut[1])) ? GAP_GHOST_PENALTY * size : 0;
  // fᵀ K⁻¹ f of the tridiagonal system, by elimination.
  let [held, pivot, load] = [0, 1, 0];
  for (let j = 0; j < count; j++) {
    const length = nodes[j + 1] - nodes[j];
    const ghost = ghostBefore(j);
    const walls = Number(j === 0) + Number(j === count - 1);
    load = (length * (1 - nodes[j] - nodes[j + 1])) / 2 + (ghost / pivot) * load;
    pivot = length + ghost + ghostBefore(j + 1) + (walls * beta) / 2 - ghost ** 2 / pivot;
    held += (12 * load ** 2) / pivot;
  }
  return held;
}
