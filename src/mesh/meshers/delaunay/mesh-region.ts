import { type FittedCrack, fitCracks } from "../../../geometry/cracks/mouth.js";
import { type Shape, signedArea } from "../../../geometry/plane/shape.js";
import { regionShapes, shapeEncloses, shapeTolerance } from "../../../geometry/plane/shape-boundary.js";
import { pathLength } from "../../../geometry/segment.js";
import type { Point } from "../../../geometry/space.js";
import { InputError } from "../../../platform/errors.js";
import type { CrackTip, SolidMesh } from "../../solid-mesh.js";
import { madeIn } from "../axes.js";
import { axesOf, planIn } from "./plan-axes.js";
import { buildPslg, type OutlinePlan } from "./pslg.js";
import { refine, smooth } from "./refine.js";
import { SizeField } from "./size-field.js";
import { splitNodes } from "./split-nodes.js";
import { placeRosette, roomAtTip, sizeForCrack, TIP_FRACTION } from "./tip-rosette.js";
import { triangulate } from "./triangulate.js";

export const MAX_CELLS = 500_000;

export interface MeshPlan extends OutlinePlan {
  /**
   * A path's last point is a tip, which has ended if it lies on another crack. Its first point is a mouth, if it lies
   * on the boundary or on another crack, and otherwise a second tip, `<name>-start`.
   */
  readonly cracks: readonly { readonly name: string; readonly path: readonly Point[] }[];
  /** The longest edge at a tip. By default it follows from `size`. A short crack or ligament reduces it. */
  readonly tipSize?: number;
}

/** A graded triangle mesh: PSLG, constrained Delaunay triangulation, tip rosettes, refinement, then smoothing. */
export function meshRegion(plan: MeshPlan): SolidMesh {
  checkPlan(plan);
  return madeIn(axesOf(plan), (axes) => meshOf(planIn(axes, plan)));
}

function meshOf(plan: MeshPlan): SolidMesh {
  const { region, size, inclusions = [] } = plan;
  const given = plan.cracks.map(({ path }) => path);
  const { paths, mouths, junctions } = fitCracks(region, given);
  const cracks = paths.map((path, crack) => ({ path, hasMouth: mouths[crack] || junctions.has(path[0]) }));
  const pslg = buildPslg(plan, cracks, junctions);
  const { mesh } = pslg;
  triangulate(pslg);

  const tips = cracks.flatMap((fitted, crack) => {
    const [first, last] = pslg.crackEnds[crack];
    const hasEnded = junctions.has(fitted.path[fitted.path.length - 1]);
    return tipsOf(plan.cracks[crack].name, crack, fitted, [first, hasEnded ? -1 : last]);
  });
  const live = tips.filter(({ vertex }) => vertex >= 0);
  const tipSize = plan.tipSize ?? TIP_FRACTION * size;
  const field = new SizeField(mesh, size);
  field.tips = live.map(({ vertex, path }) => {
    return { point: mesh.points[vertex], size: Math.min(tipSize, sizeForCrack(path), roomAtTip(mesh, vertex)) };
  });
  const firstRing = mesh.points.length;
  for (const [i, { vertex }] of live.entries()) placeRosette(mesh, vertex, field.tips[i].size, field);

  // Refinement starts at the tips, where the cells are smallest.
  const firstFree = mesh.points.length;
  const vertices = [...mesh.points.keys()];
  const rules = { field, shortestEdge: shapeTolerance(region.shape) / 4, maxTriangles: MAX_CELLS };
  if (!refine(mesh, [...vertices.slice(firstRing), ...vertices.slice(0, firstRing)], rules)) throw tooManyCells(size);
  smooth(mesh, firstFree);
  const regionAt = (point: Point): number => 1 + inclusions.findLastIndex((shape) => shapeEncloses(shape, point));
  return splitNodes(mesh, { tips, tipSize, regionAt: inclusions.length > 0 ? regionAt : undefined }).mesh;
}

/** The one or two tips of a crack, given its first vertex and its last, which is −1 if it ends on another crack. */
export function tipsOf(
  name: string,
  crack: number,
  { path, hasMouth }: FittedCrack,
  [first, last]: readonly number[],
): CrackTip[] {
  const end = { name, crack, vertex: last, path };
  return hasMouth ? [end] : [end, { name: `${name}-start`, crack, vertex: first, path: path.toReversed() }];
}

/** Refuses a plan whose lower bound on the number of cells exceeds the limit, before any meshing. */
export function checkPlan({ region, size, tipSize }: MeshPlan): void {
  for (const length of [size, tipSize ?? size]) {
    if (!(length > 0 && Number.isFinite(length)))
      throw new InputError(`A mesh size must be positive; it is ${length}.`);
  }
  const area = region.holes.reduce((rest, hole) => rest - areaOf(hole), areaOf(region.shape));
  const perimeter = regionShapes(region).reduce((sum, shape) => sum + perimeterOf(shape), 0);
  // Lower bounds: equilateral triangles of the full size; one per boundary edge; well-shaped ones in a thin strip.
  const minCells = Math.max(area / ((Math.sqrt(3) / 4) * size ** 2), perimeter / size, perimeter ** 2 / (8 * area));
  if (minCells > MAX_CELLS) throw tooManyCells(size);
}

function areaOf(shape: Shape): number {
  return shape.kind === "circle" ? Math.PI * shape.radius ** 2 : Math.abs(signedArea(shape.points));
}

function perimeterOf(shape: Shape): number {
  return shape.kind === "circle" ? 2 * Math.PI * shape.radius : pathLength([...shape.points, shape.points[0]]);
}

function tooManyCells(size: number): InputError {
  return new InputError(
    `A mesh of size ${size} needs more than the limit of ${MAX_CELLS.toLocaleString("en")} cells. ` +
      "Choose a larger size, or widen the solid's thinnest parts.",
  );
}
