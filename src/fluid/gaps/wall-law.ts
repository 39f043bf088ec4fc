// The wall law in a gap of width w, whose cells cannot hold the velocity's profile. Nitsche's viscous terms become
//
//   −c ⟨v, 2μ ε(u) n⟩ − c ⟨2μ ε(v) n, u − g⟩ + ⟨v, α μ (u − g) + χ μ (g′ − g) / w⟩ + β μ (∂v/∂n, ∂u/∂n)
//
// for the velocity along the wall, where g′ is that of the facing wall. The consistency c falls from 1 to 0 as the gap narrows.
// β flattens the profile, which would otherwise put speeds of u h² / w² on the nodes. If the cells then hold the share r
// of Poiseuille's flow, α = 6 / (w (1 − r)) lets the rest slip, and χ gives Couette's shear. In the thin limit u is the mean
// across the gap, α = 6 / w and χ = −2: the wall's shear is μ (6u − 4g − 2g′) / w, as in lubrication theory.
import { unit } from "../../geometry/vector.js";
import type { BoundaryPoint } from "../space/boundary-points.js";
import type { CutMesh } from "../space/cut-mesh.js";
import { isCut } from "../space/topology.js";

/** γ in Nitsche's penalty γ order² φ / h: 2.5 times what the ghost penalty needs. More makes the wall's pressure rough. */
export const PENALTY = 25;
/** γ_u of the ghost penalty in a gap, as in 4C. The wall law needs no more, and more would brake the flow. */
export const GAP_GHOST_PENALTY = 0.05;
/** A gap counts as no thinner than this fraction of a cell, which bounds the condition number. */
export const MIN_GAP = 1e-6;
/** By order: the widths in cells between which the wall law gives way to Nitsche's method. The ranks' halo bounds them. */
export const WALL_LAW_FADES: readonly (readonly [number, number])[] = [
  [3.5, 5],
  [1, 2],
];

/** The gap in front of a point of a wall. */
export interface GapShape {
  /** Along the wall's normal. */
  readonly width: number;
  /** The same in cell widths. */
  readonly cells: number;
}

export interface WallLaw {
  /** 1 − c: the wall law's share of the terms, against Nitsche's. */
  readonly share: number;
  /** The wall law's own α. `blendedFriction` gives that of the terms. */
  readonly friction: number;
  /** β */
  readonly flattening: number;
}

/** 0 up to `from` and 1 from `to` on, with a continuous slope. */
export function smoothStep(x: number, from: number, to: number): number {
  const t = Math.min(1, Math.max(0, (x - from) / (to - from)));
  return t * t * (3 - 2 * t);
}

/**
 * In a thin gap of n cells β is about 1 / n², which keeps the nodes' speeds of the size of the mean. `parallel` is 1 between
 * walls that face each other, down to 0 in a wide wedge.
 */
export function wallLaw(mesh: CutMesh, order: number, point: BoundaryPoint, gap: GapShape, parallel: number): WallLaw {
  const { width, cells } = gap;
  const share = parallel * (1 - smoothStep(cells, ...WALL_LAW_FADES[order - 1]));
  if (order === 1) {
    const beta = Math.max(0, 1 / cells ** 2 - 1);
    const friction = 6 / (width * (1 - heldByLinearCells(mesh, point, cells, beta)));
    return { share, friction, flattening: share * beta };
  }
  // Q2 holds the parabola, so r = 1 / (1 + β). With any c, the flow is exact if α w / 6 = 1 + (1 − c)² / β.
  const friction = (6 * (1 + cells ** 2)) / width;
  const blended = blendedFriction({ share, friction }, (PENALTY * order ** 2 * Math.max(1, cells)) / width);
  return { share, friction, flattening: share ** 2 / ((blended * width) / 6 - 1) };
}

/** α, given Nitsche's. Each of the two forms is coercive, and so is their blend. */
export function blendedFriction({ share, friction }: Omit<WallLaw, "flattening">, nitsche: number): number {
  return share * friction + (1 - share) * nitsche;
}

/** χ, which makes the wall's shear in Couette's flow exact, whatever share of its shear rate u has. */
export function slidingShare({ width, share, flattening }: GapShape & WallLaw, friction: number): number {
  const sheared = share / (flattening + share);
  return 1 - (1 - share) * sheared - ((friction * width) / 2) * (1 - sheared);
}

/**
 * The share of Poiseuille's flow that Q1 cells hold. Linear interpolation on n cells misses 1 / n² of it. That serves
 * where the gap is slanted, with a corner rounded off at one cell. Along an axis, it matters where the grid lines lie.
 */
function heldByLinearCells(mesh: CutMesh, point: BoundaryPoint, cells: number, beta: number): number {
  const { volumeCell, normal, position } = point;
  const { min, max } = mesh.grid.cellBox(mesh.topology.cell[volumeCell]);
  const inCells = normalInCells(mesh, point);
  const axis = inCells.indexOf(Math.max(...inCells));
  const phase = (normal[axis] > 0 ? position[axis] - min[axis] : max[axis] - position[axis]) / (max[axis] - min[axis]);
  const aligned = heldAlongAxis(1 / cells, Math.max(0, phase), isCut(mesh.topology.shape[volumeCell]), beta);
  const slanted = 1 - 1 / Math.hypot(1, cells ** 2);
  return aligned + slantOf(mesh, point) * (slanted - aligned);
}

/** From 0 for a wall along the grid to 1 for one along the cells' diagonals: sin² 2θ in 2D. */
export function slantOf(mesh: CutMesh, point: BoundaryPoint): number {
  return Math.min(1, 2 * (1 - normalInCells(mesh, point).reduce((sum, n) => sum + n ** 4, 0)));
}

/** The sizes of the normal's components, on a grid that is stretched to cubes. */
function normalInCells({ grid, topology }: CutMesh, { volumeCell, normal }: BoundaryPoint): number[] {
  return unit(normal.map((n, k) => Math.abs(n) / grid.width(topology.cell[volumeCell], k)));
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
  const endsAreCut = [startsCut, 1 - nodes[count - 1] < size * (1 - 1e-9)];
  const ghostBefore = (j: number): number =>
    j > 0 && j < count && ((j === 1 && endsAreCut[0]) || (j === count - 1 && endsAreCut[1]))
      ? GAP_GHOST_PENALTY * size
      : 0;
  // fᵀ K⁻¹ f of the tridiagonal system, by elimination.
  let [held, pivot, load] = [0, 1, 0];
  for (let j = 0; j < count; j++) {
    const length = nodes[j + 1] - nodes[j];
    const ghost = ghostBefore(j);
    load = (length * (1 - nodes[j] - nodes[j + 1])) / 2 + (ghost / pivot) * load;
    pivot = length * (1 + beta) + ghost + ghostBefore(j + 1) - ghost ** 2 / pivot;
    held += (12 * load ** 2) / pivot;
  }
  return held;
}
