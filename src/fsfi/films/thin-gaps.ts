// Gaps that are too thin for the grid. Contact keeps solids further apart, so these lie between obstacles and sides.
import { Elements } from "../../fluid/elements/elements.js";
import { pressureSlopeAlong, wallPressures } from "../../fluid/gaps/pressure-along.js";
import { SHUT_WIDTH } from "../../fluid/necks/neck-faces.js";
import type { FluidSpace } from "../../fluid/space/fluid-space.js";
import type { FluidState } from "../../fluid/state.js";
import { MIN_FILM } from "../../fluid/terms/seepage.js";
import { pointText } from "../../geometry/space.js";
import { norm } from "../../geometry/vector.js";
import { sumOver } from "../../platform/ranks.js";

/** Under this width in cells, seepage adds over 3% to a gap's flow. */
const SEEPS = 0.99 * MIN_FILM;
/** That matters if this share of the pressure's range falls along such gaps. Beside a corner in contact, none does. */
const MIN_DROP = 0.03;
/** Walls that are fewer cells apart were meant to touch. */
const TOUCHING = 1e-7;

/** Collective. */
export function thinGap(flow: FluidState, firstSolidFacet: number): string | undefined {
  const { space } = flow;
  const seeping = seepingGap(flow, firstSolidFacet);
  const [cells, ...place] = space.ranks
    .gather("thinnest gap", seeping ?? shutNeck(space, firstSolidFacet) ?? [Number.MAX_VALUE])
    .reduce((least, other) => (other[0] < least[0] ? other : least));
  if (place.length === 0) return undefined;
  const effect =
    cells > SHUT_WIDTH
      ? `it passes as much as one of ${MIN_FILM} cells`
      : "it is taken as shut, and the walls along it may be dry";
  return (
    `the gap near ${pointText(place, 3)} is only ${cells.toPrecision(2)} cells wide, so ${effect}. Refine the grid ` +
    `across it until it is ${MIN_FILM} cells wide, or close it.`
  );
}

/** The width in cells and the place where the pressure is steepest, of the rank's own points. Collective. */
function seepingGap(flow: FluidState, firstSolidFacet: number): number[] | undefined {
  const { space, field } = flow;
  const elements = new Elements(space);
  let [drop, steepest] = [0, 0];
  let found: number[] | undefined;
  for (const point of space.gaps.exist ? space.walls : []) {
    const gap = space.gaps.atPoint.get(point);
    if (!gap || gap.cells >= SEEPS) continue;
    const [{ hit }] = gap.rays;
    if (Math.max(point.source, hit.isSide ? -1 : hit.source) >= firstSolidFacet) continue;
    const slope = norm(pressureSlopeAlong(elements, field, point));
    const own = (point.weight * slope) / (gap.width / gap.cells) ** (space.dimension - 2);
    drop += own;
    if (own > steepest) [steepest, found] = [own, [gap.cells, ...point.position]];
  }
  [drop] = sumOver(space.ranks, "drop in thin gaps", [drop]);
  if (!(drop > 0)) return undefined;
  const { least, most } = wallPressures(space, field);
  return drop > MIN_DROP * (most - least) ? found : undefined;
}

/** The width in cells and the place of a neck that is shut, though its walls do not touch. */
function shutNeck({ neckFaces, wallOf }: FluidSpace, firstSolidFacet: number): number[] | undefined {
  // Walls are numbered in the order of their facets, and the sides last.
  const firstSolidWall = wallOf(firstSolidFacet) ?? Infinity;
  for (const { neck } of neckFaces) {
    if (Math.max(neck.walls[0], neck.side < 0 ? neck.walls[1] : -1) >= firstSolidWall) continue;
    const widths = neck.ends.map(({ gap }) => gap / neck.cellHeight);
    if (widths.every((cells) => cells > TOUCHING && cells <= SHUT_WIDTH)) return [widths[0], ...neck.middle.corner];
  }
  return undefined;
}
