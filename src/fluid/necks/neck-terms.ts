// Each side of a neck's plate has the terms
//
//   ⟨v·n, p⟩ − ⟨q, (u − g)·n⟩ + ½ ⟨[q], G [p] / w⟩
//
// where G is the neck's `conductance`, w its width, and g the mean velocity of its two walls. So the flow through it is
// G [p] plus Couette's w g·n. The terms in g are in plate-coupling.ts.
//
// Under a flat land G is far above the cells' own conductance. If it held [p] at every point of a curved edge, the cells'
// polynomials would lock. So it acts in full only on the mean of [p] between two volume cells, and on the rest in series with
// the cells' resistance.
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { addTo } from "../../platform/lists.js";
import { sumOver } from "../../platform/ranks.js";
import { Elements } from "../elements/elements.js";
import type { FluidSpace } from "../space/fluid-space.js";
import { effectiveViscosity, type Linearisation } from "../terms/linearisation.js";
import { NeckFlow } from "./conductance.js";
import { isOpen, type NeckFace, shapeJumps } from "./neck-faces.js";

/**
 * As a neck widens from this share of its `maxGap` to all of it, springs tie the DoF sets of its two sides together, up to
 * this many times as stiffly as a cell does. So the flow passes continuously into that without a plate.
 */
const TIE = { from: 0.5, stiffness: 1e4 };

/**
 * Between two close necks lies a speck of fluid, which hardly determines more than a linear field. Springs of this share
 * of the neck's own stiffness hold the rest.
 */
const BEYOND_LINEAR = 1e-8;

/** A face where the neck is open. */
interface Passage {
  /** [N] at each of its points, by DoF set of the face. */
  readonly jumps: readonly Float64Array[];
  /** The length of neck that it stands for. Each side has half. */
  readonly length: number;
  /** The mean of [N]. */
  readonly means: readonly number[];
  /** The cells' resistance, over that length. */
  readonly ofCells: number;
  /** The mean of p₁ − p₂ in a field. */
  pressureJump(field: Float64Array): number;
  /** G times that length. */
  conductance(jump: number): number;
}

export function addNecks(flow: Linearisation, matrix: BlockMatrix): void {
  const { space } = flow;
  const { dimension, dofsPerNode, nodesPerCell } = space;
  const elements = new Elements(space);
  const byPair = new Map<string, NeckFace[]>();
  for (const face of space.neckFaces)
    if (space.owns(face.volumeCell)) addTo(byPair, `${face.volumeCell} ${face.opposite}`, face);
  for (const faces of byPair.values()) {
    const [{ dofSets }] = faces;
    const width = dofSets.length * dofsPerNode;
    const local = new Float64Array(width * width);
    for (const point of faces.flatMap(({ points }) => points)) {
      const { values } = elements.at(point);
      for (let i = 0; i < nodesPerCell; i++) {
        for (let j = 0; j < nodesPerCell; j++) {
          for (let k = 0; k < dimension; k++) {
            const term = point.weight * point.normal[k] * values[i] * values[j];
            local[(i * dofsPerNode + k) * width + j * dofsPerNode + dimension] += term;
            local[(j * dofsPerNode + dimension) * width + i * dofsPerNode + k] -= term;
          }
        }
      }
    }
    const rests = faces.filter(isOpen).map((face) => addPassage(flow, elements, face, local));
    const total = rests.reduce((sum, { conductance }) => sum + conductance, 0);
    const sums = dofSets.map((_, i) => rests.reduce((sum, { conductance, means }) => sum + conductance * means[i], 0));
    if (total > 0) addOnPressure(space, sums, 1 / total, local);
    matrix.addDense(dofSets, local);
  }
}

/** How far the necks' flow in the equations is from that under their solution's pressure, relative to itself. Collective. */
export function neckFlowError(flow: Linearisation, field: Float64Array): number {
  const { space, about } = flow;
  const elements = new Elements(space);
  const own = [0, 0];
  for (const face of space.neckFaces) {
    if (!space.owns(face.volumeCell) || !isOpen(face)) continue;
    const { pressureJump, conductance } = passageOf(flow, elements, face);
    const jump = pressureJump(field);
    const [used, right] = [conductance(pressureJump(about)), conductance(jump)];
    own[0] += Math.abs((used - right) * jump);
    own[1] += Math.abs(right * jump);
  }
  const [error, flux] = sumOver(space.ranks, "flow through necks", own);
  return error && error / flux;
}

/** G / w is taken at the face's centre, which is exact for G ∝ w² and does not depend on how the face is tiled. */
function passageOf({ problem, space }: Linearisation, elements: Elements, face: NeckFace): Passage {
  const { neck, flank, points, centre, area, gap, dofSets } = face;
  const law = new NeckFlow(problem, neck, centre, gap);
  const jumps = points.map(({ position }) => shapeJumps(elements, face, position));
  const means = dofSets.map((_, i) => points.reduce((sum, { weight }, q) => sum + (weight / area) * jumps[q][i], 0));
  const length = area / gap / 2;
  return {
    jumps,
    means,
    length,
    ofCells: law.ofCells / length,
    pressureJump: (field) =>
      (1 - 2 * flank) *
      means.reduce((sum, mean, i) => sum + mean * field[dofSets[i] * space.dofsPerNode + space.dimension], 0),
    conductance: (jump) => length * law.conductance(jump),
  };
}

/** Adds factor · vector ⊗ vector to the pressures' entries. */
function addOnPressure(
  { dofsPerNode }: FluidSpace,
  vector: ArrayLike<number>,
  factor: number,
  local: Float64Array,
): void {
  const width = vector.length * dofsPerNode;
  for (let i = 0; i < vector.length; i++)
    for (let j = 0; j < vector.length; j++)
      local[((i + 1) * dofsPerNode - 1) * width + (j + 1) * dofsPerNode - 1] += factor * vector[i] * vector[j];
}

/** Adds the springs, and the pointwise part of the term in G at the pressure of `about`. Returns the rest of G. */
function addPassage(
  flow: Linearisation,
  elements: Elements,
  face: NeckFace,
  local: Float64Array,
): { conductance: number; means: readonly number[] } {
  const { problem, space, about, rate } = flow;
  const { dimension, dofsPerNode, nodesPerCell, nodeOf } = space;
  const { neck, points, area, gap, dofSets } = face;
  const entry = (i: number, j: number, k: number): number =>
    ((i * dofsPerNode + k) * dofSets.length + j) * dofsPerNode + k;
  const speed = elements.of(face.volumeCell).meanVelocity(about, new Float64Array(dimension));
  const friction =
    effectiveViscosity(flow, speed, neck.cellLength) + (problem.density * rate * neck.cellLength ** 2) / 12;
  const { jumps, means, length, ofCells, pressureJump, conductance } = passageOf(flow, elements, face);
  const own = conductance(pressureJump(about));
  const inSeries = own / (1 + own * ofCells);
  for (const [q, jump] of jumps.entries()) addOnPressure(space, jump, (inSeries * points[q].weight) / area, local);
  const fading = Math.min(1, Math.max((gap / neck.maxGap - TIE.from) / (1 - TIE.from), neck.narrowing));
  const tie = Math.min(TIE.stiffness, (fading / (1 - fading)) ** 2) / nodesPerCell;
  const stiffnessOf = (k: number): number => (k < dimension ? length * friction : own);
  for (let i = 0; i < nodesPerCell; i++) {
    for (let j = 0; j < nodesPerCell; j++) {
      const share = BEYOND_LINEAR * beyondLinear(space, i, j);
      for (let k = 0; k < dofsPerNode; k++) local[entry(i, j, k)] += share * stiffnessOf(k);
    }
    const j = dofSets.findIndex((dofSet, at) => at >= nodesPerCell && nodeOf[dofSet] === nodeOf[dofSets[i]]);
    for (let k = 0; j >= 0 && k < dofsPerNode; k++) {
      const stiffness = tie * stiffnessOf(k);
      local[entry(i, i, k)] += stiffness;
      local[entry(j, j, k)] += stiffness;
      local[entry(i, j, k)] -= stiffness;
      local[entry(j, i, k)] -= stiffness;
    }
  }
  return { conductance: own - inSeries, means };
}

/** An entry of the projection that takes the linear part out of a cell's nodal values. */
function beyondLinear({ dimension, order, nodesPerCell }: FluidSpace, i: number, j: number): number {
  const fromMiddle = (node: number, k: number): number =>
    (Math.floor(node / (order + 1) ** k) % (order + 1)) - order / 2;
  const variance = (order * (order + 2)) / 12;
  let linear = 1;
  for (let k = 0; k < dimension; k++) linear += (fromMiddle(i, k) * fromMiddle(j, k)) / variance;
  return Number(i === j) - linear / nodesPerCell;
}
