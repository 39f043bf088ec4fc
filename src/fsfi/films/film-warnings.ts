// Where the fluid at the walls is outside its model.
import { Elements } from "../../fluid/elements/elements.js";
import type { FluidProblem } from "../../fluid/problem.js";
import type { FluidState } from "../../fluid/state.js";
import { cavitationPoints, pressureRange } from "../../fluid/terms/cavitation.js";
import { MIN_FILM } from "../../fluid/terms/seepage.js";
import { type Point, pointAt, pointText } from "../../geometry/space.js";
import { joinOver, sumOver } from "../../platform/ranks.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { State } from "../state.js";
import { thinGap } from "./thin-gaps.js";

/** A film under this many times `MIN_FILM` wide is in contact. */
const IN_CONTACT = 1.5;
/** Beside a cavity the pressure may dip below the vapour pressure by this share of its range. */
const BELOW_VAPOUR = 0.05;

/** By name, since their figures change. Collective. */
export function filmWarnings(problem: FluidProblem, { wet, fluid }: State): [string, string][] {
  if (!wet || !fluid) return [];
  const warnings = {
    "flat contact": flatContact(problem, wet),
    "thin gap": thinGap(fluid, wet.firstSolidFacet),
    ...vapourWarnings(problem, fluid),
  };
  return Object.entries(warnings).flatMap(([name, warning]): [string, string][] => (warning ? [[name, warning]] : []));
}

/** The pressure is read at the walls, and at the nodes of uncut cells. */
function vapourWarnings(problem: FluidProblem, { space, field }: FluidState): Record<string, string | undefined> {
  const { vapourPressure } = problem;
  if (vapourPressure === undefined) return {};
  const { dimension, dofsPerNode, topology, ranks } = space;
  const inGaps = new Set(cavitationPoints(problem, space));
  const elements = new Elements(space);
  /** Each is the lowest pressure so far, and its place. */
  const [cavity, elsewhere] = [0, 1].map(() => new Array<number>(1 + dimension).fill(Number.MAX_VALUE));
  const note = (lowest: number[], pressure: number, place: () => Point): void => {
    if (pressure < lowest[0]) lowest.splice(0, lowest.length, pressure, ...place());
  };
  for (const point of space.walls)
    if (point.volumeCell >= 0)
      note(
        inGaps.has(point) ? cavity : elsewhere,
        elements.at(point).interpolate(field, dimension),
        () => point.position,
      );
  for (let volumeCell = 0; volumeCell < topology.count; volumeCell++)
    for (const dofSet of topology.shape[volumeCell] || !space.owns(volumeCell) ? [] : space.dofSetsOf(volumeCell))
      note(elsewhere, field[dofSet * dofsPerNode + dimension], () => pointAt(space.positions, dofSet, dimension));
  const [[inCavity, ...atCavity], [lowest, ...atLowest]] = [cavity, elsewhere].map((own) =>
    ranks.gather("lowest pressure", own).reduce((least, other) => (other[0] < least[0] ? other : least)),
  );
  const margin = BELOW_VAPOUR * pressureRange(space, field, vapourPressure);
  return {
    cavity:
      inCavity < vapourPressure
        ? `the gap near ${pointText(atCavity, 3)} cavitates. The cavity is not kept, so the pressure recovers too early ` +
          "once the gap stops opening, and fluid.massDefect shows the cavity's growth."
        : undefined,
    "below vapour":
      lowest < vapourPressure - margin
        ? `the pressure near ${pointText(atLowest, 3)} is ${lowest.toPrecision(3)}, below fluid.vapourPressure. A real ` +
          "fluid would cavitate there, but the model does so only in cracks and in open gaps between nearly parallel walls."
        : undefined,
  };
}

/** The film in a corner's contact is short, and its width matters little. One that covers a cell's face holds the bodies. */
function flatContact({ roughness = 0 }: FluidProblem, { space, walls }: WetInterface): string | undefined {
  const { gaps, globalGrid, dimension, ranks } = space;
  for (const { wet, skin } of walls) {
    let [faces, place]: [number, readonly number[]] = [0, []];
    for (const { index } of wet) {
      const point = space.walls[index];
      const gap = gaps.atPoint.get(point);
      if (!gap || gap.cells > IN_CONTACT * MIN_FILM) continue;
      const cell = globalGrid.sizeAt(point.position);
      if (roughness >= MIN_FILM * cell) continue;
      faces += point.weight / cell ** (dimension - 1);
      place = point.position;
    }
    if (sumOver(ranks, "flat contact", [faces])[0] < 1) continue;
    const near = joinOver(ranks, "place of flat contact", place).slice(0, dimension);
    return (
      `the solid "${skin.body.problem.name}" lies flat on another wall near ${pointText(near, 3)}. The film between ` +
      "them is taken as a thousandth of a cell wide, which decides how firmly they stick and how much seeps through. " +
      "Give fluid.roughness, of at least that width."
    );
  }
  return undefined;
}
