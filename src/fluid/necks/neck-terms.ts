// Each side of a neck's plate has the terms
//
//   ⟨v·n, p⟩ − ⟨q, (u − g)·n⟩ + ½ ⟨[q], G [p] / w⟩
//
// where G is the neck's `conductance`, w its width, and g the mean velocity of its two walls. So the flow through it is
// G [p] plus Couette's w g·n. The terms in g are in plate-coupling.ts.
import type { BlockMatrix } from "../../linalg/block-matrix.js";
import { sumOver } from "../../platform/ranks.js";
import { Elements } from "../elements/elements.js";
import { effectiveViscosity, type Linearisation } from "../terms/linearisation.js";
import { NeckFlow } from "./conductance.js";
import { gapAt, type NeckFace, shapeJumps } from "./neck-faces.js";

/**
 * As a neck widens from this share of its `maxGap` to all of it, springs tie the DoF sets of its two sides together, up to
 * this many times as stiffly as a cell does. So the flow passes continuously into that without a plate.
 */
const TIE = { from: 0.5, stiffness: 1e4 };

/** A quadrature point of a face where the neck is open. */
interface Passage {
  readonly gap: number;
  readonly law: NeckFlow;
  /** The length of neck that it stands for. Each side has half. */
  readonly length: number;
  /** [N], by DoF set of the face. */
  readonly jumps: Float64Array;
}

export function addNecks(flow: Linearisation, matrix: BlockMatrix): void {
  const { space } = flow;
  const { dimension, dofsPerNode, nodesPerCell } = space;
  const elements = new Elements(space);
  for (const face of space.neckFaces) {
    if (!space.owns(face.volumeCell)) continue;
    const width = face.dofSets.length * dofsPerNode;
    const local = new Float64Array(width * width);
    for (const point of face.points) {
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
    addPassages(flow, elements, face, local);
    matrix.addDense(face.dofSets, local);
  }
}

/** How far the necks' flow in the equations is from that under their solution's pressure, relative to itself. Collective. */
export function neckFlowError(flow: Linearisation, field: Float64Array): number {
  const { space, about } = flow;
  const elements = new Elements(space);
  const own = [0, 0];
  for (const face of space.neckFaces) {
    for (const passage of space.owns(face.volumeCell) ? passagesOf(flow, elements, face) : []) {
      const [used, right] = [about, field].map((at) => conductanceAt(flow, face, passage, at));
      const jump = Math.abs(pressureJump(flow, face, passage, field));
      own[0] += Math.abs(used - right) * jump;
      own[1] += right * jump;
    }
  }
  const [error, flux] = sumOver(space.ranks, "flow through necks", own);
  return error && error / flux;
}

function passagesOf({ problem }: Linearisation, elements: Elements, face: NeckFace): Passage[] {
  return (face.opposite < 0 ? [] : face.points).flatMap(({ position, weight }) => {
    const gap = gapAt(face.neck, position);
    if (gap === 0) return [];
    const law = new NeckFlow(problem, face.neck, position, gap);
    return { gap, law, length: weight / gap / 2, jumps: shapeJumps(elements, face, position) };
  });
}

function pressureJump({ space }: Linearisation, face: NeckFace, { jumps }: Passage, field: Float64Array): number {
  return jumps.reduce((sum, jump, i) => sum + jump * field[face.dofSets[i] * space.dofsPerNode + space.dimension], 0);
}

function conductanceAt(flow: Linearisation, face: NeckFace, passage: Passage, field: Float64Array): number {
  const jump = (1 - 2 * face.flank) * pressureJump(flow, face, passage, field);
  return passage.length * passage.law.conductance(jump);
}

/** Adds the term in G, with G taken at the pressure of `about`, and the springs. */
function addPassages(flow: Linearisation, elements: Elements, face: NeckFace, local: Float64Array): void {
  const { problem, space, about, rate } = flow;
  const { dimension, dofsPerNode, nodesPerCell, nodeOf } = space;
  const { neck, dofSets } = face;
  const entry = (i: number, j: number, k: number): number =>
    ((i * dofsPerNode + k) * dofSets.length + j) * dofsPerNode + k;
  const speed = elements.of(face.volumeCell).meanVelocity(about, new Float64Array(dimension));
  const friction =
    effectiveViscosity(flow, speed, neck.cellLength) + (problem.density * rate * neck.cellLength ** 2) / 12;
  const springs = { velocity: 0, pressure: 0 };
  for (const passage of passagesOf(flow, elements, face)) {
    const { gap, length, jumps } = passage;
    const own = conductanceAt(flow, face, passage, about);
    for (let i = 0; i < jumps.length; i++)
      for (let j = 0; j < jumps.length; j++) local[entry(i, j, dimension)] += own * jumps[i] * jumps[j];
    const fading = Math.min(1, Math.max((gap / neck.maxGap - TIE.from) / (1 - TIE.from), neck.narrowing));
    const tie = Math.min(TIE.stiffness, (fading / (1 - fading)) ** 2) / nodesPerCell;
    springs.velocity += tie * length * friction;
    springs.pressure += tie * own;
  }
  for (let i = 0; i < nodesPerCell; i++) {
    const j = dofSets.findIndex((dofSet, at) => at >= nodesPerCell && nodeOf[dofSet] === nodeOf[dofSets[i]]);
    for (let k = 0; j >= 0 && k < dofsPerNode; k++) {
      const stiffness = k < dimension ? springs.velocity : springs.pressure;
      local[entry(i, i, k)] += stiffness;
      local[entry(j, j, k)] += stiffness;
      local[entry(i, j, k)] -= stiffness;
      local[entry(j, i, k)] -= stiffness;
    }
  }
}
