import { angleAt } from "../../geometry/plane/lines.js";
import { distanceToSegment } from "../../geometry/segment.js";
import { type Point, pointText } from "../../geometry/space.js";
import { norm } from "../../geometry/vector.js";
import { pointIn } from "../../mesh/meshers/axes.js";
import { TIE } from "../../mesh/meshers/delaunay/edits.js";
import { ROSETTE_ROOM, sizeForCrack } from "../../mesh/meshers/delaunay/tip-rosette.js";
import { extrude } from "../../mesh/meshers/extrude.js";
import type { CrackTip, SolidMesh } from "../../mesh/solid-mesh.js";
import { SolveError } from "../../platform/errors.js";
import { Cavity, type TipVertex } from "./cavity.js";
import { coarsenAlong, recoverCrackEdges } from "./crack-edges.js";
import { NEAR_MISS, planExtension } from "./extension.js";
import { editLeaningLeft } from "./handedness.js";
import { refineCavity } from "./refine-cavity.js";
import { ensureSizing } from "./sizing.js";
import { spliceCavity } from "./splice.js";

/** The wake: the small cells of earlier tips are coarsened within this many increments of the extension. */
const WAKE = 4 * (1 + TIE);
/** The cavity takes in any boundary within this many increments, since the new tip's cell size depends on it. */
const CAVITY_REACH = 10;
/** The shortest increment, over the tip's largest coordinate, that leaves the cells at the tip four correct digits. */
const MIN_INCREMENT = 1e-9;

export interface AdvanceOptions {
  /** Otherwise an advance stops just inside the first other region. */
  readonly passesRegions?: boolean;
  /**
   * Leaves the small cells at the old tip until the next advance. While the new faces are still shut the field is singular
   * there, and coarser cells would stiffen the solid by some 4% of the compliance that the advance adds.
   */
  readonly keepsOldTip?: boolean;
}

/**
 * Local remeshing for one advance (thesis 2.5.2, steps 5 to 8): moves a tip by `increment` along `direction`, or up to
 * the boundary that it meets. Cells outside the cavity stay as they are, but everything is renumbered.
 * `transferState` then moves the solution to the new mesh.
 */
export function advanceTip(
  solid: SolidMesh,
  tip: number,
  direction: Point,
  increment: number,
  options: AdvanceOptions = {},
): SolidMesh {
  const { extrusion } = solid;
  if (extrusion) return extrude(advanceTip(extrusion.section, tip, direction, increment, options), extrusion.levels);
  const { path } = solid.tips[tip];
  return editLeaningLeft(solid, path[path.length - 1], direction, (mesh, axes) =>
    advanceInPlane(mesh, tip, pointIn(axes, direction), increment, options),
  );
}

function advanceInPlane(
  solid: SolidMesh,
  tip: number,
  direction: Point,
  increment: number,
  { passesRegions = false, keepsOldTip = false }: AdvanceOptions,
): SolidMesh {
  const moving = solid.tips[tip];
  const target = targetOf(moving, direction, increment);
  const start = moving.path[moving.path.length - 1];

  // 1. Take out the cavity, and find where the extension ends.
  const cavity = new Cavity(ensureSizing(solid), start, CAVITY_REACH * increment, direction);
  const { mesh } = cavity;
  const from = cavity.vertexOf.get(moving.vertex) as number;
  const extension = planExtension(cavity, from, [start, target], passesRegions);
  const { end } = extension;

  // 2. Grade the cell size towards the new tip, and coarsen the wake.
  const beyondWake = (point: Point): number => distanceToSegment(start, end, point) - WAKE * increment;
  const tips = cavity.tipVertices();
  const others = tips.filter(({ vertex }) => vertex !== from);
  const old = tips.filter(({ vertex }) => keepsOldTip && vertex === from);
  const tipSize = Math.min(cavity.solid.sizing.tipSize, increment / ROSETTE_ROOM);
  cavity.editNear(beyondWake);
  cavity.field.tips = [...others, ...old, ...(extension.endsOnBoundary ? [] : [{ point: end, size: tipSize }])];
  coarsenAlong(cavity, from, end, (vertex) => beyondWake(mesh.points[vertex]) <= 0, old);

  // 3. Make the extension a chain of edges.
  const chain = recoverCrackEdges(cavity, from, moving.crack, extension);
  if (!chain) throw cannotAdvance(moving, `remeshing fails on the way to ${pointText(end)}. Try another increment`);
  const vertex = chain[chain.length - 1];
  const path = [...moving.path, ...chain.map((link) => mesh.points[link])];

  // 4. Refine. Any tip near the new faces gets a new rosette, since it may have lost vertices or ligament.
  const own = { vertex, point: mesh.points[vertex], size: Math.min(tipSize, sizeForCrack(path)) };
  const live = [...others, own].filter((other) => mesh.curveEdgesAt(other.vertex).length === 1);
  const isNear = ({ point, size }: TipVertex): boolean => beyondWake(point) <= ROSETTE_ROOM * size;
  const [fresh, kept] = [live.filter(isNear), [...old, ...live.filter((other) => !isNear(other))]];
  if (!refineCavity(cavity, { fresh, kept, seeds: [vertex], gap: NEAR_MISS * increment }))
    throw cannotAdvance(moving, "the solid beside it is too thin to mesh. Try another increment");

  // 5. Split the nodes along the crack, and put the cavity back.
  cavity.tips.set(tip, { ...moving, vertex, path });
  return spliceCavity(cavity);
}

function targetOf(tip: CrackTip, direction: Point, increment: number): Point {
  if (tip.vertex < 0) throw cannotAdvance(tip, "it has reached a boundary");
  const [behind, start] = tip.path.slice(-2);
  const target = start.map((coordinate, axis) => coordinate + (increment * direction[axis]) / norm(direction));
  if (!target.every(Number.isFinite)) throw cannotAdvance(tip, "it has no direction");
  if (!(increment > MIN_INCREMENT * Math.max(...start.map(Math.abs))))
    throw cannotAdvance(tip, `the increment ${increment} is lost in the rounding of its position. Try a longer one`);
  if (Math.abs(angleAt(start, behind, target)) < 2 * NEAR_MISS)
    throw cannotAdvance(tip, "it would turn back along its own faces");
  return target;
}

function cannotAdvance({ name, path }: CrackTip, cause: string): SolveError {
  return new SolveError(`The tip "${name}" at ${pointText(path[path.length - 1])} cannot advance: ${cause}.`);
}
