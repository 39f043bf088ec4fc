// Where the fluid at the walls is outside its model.
import type { FluidProblem } from "../../fluid/problem.js";
import { MIN_FILM } from "../../fluid/terms/seepage.js";
import { pointText } from "../../geometry/space.js";
import { joinOver, sumOver } from "../../platform/ranks.js";
import type { WetInterface } from "../interface/wet-interface.js";
import type { State } from "../state.js";

/** A film under this many times `MIN_FILM` wide is in contact. */
const IN_CONTACT = 1.5;

/** By name, since their figures change. Collective. */
export function filmWarnings(problem: FluidProblem, { wet }: State): [string, string][] {
  const flat = wet && flatContact(problem, wet);
  return flat ? [["flat contact", flat]] : [];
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
