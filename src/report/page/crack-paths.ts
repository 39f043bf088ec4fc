import type { StoredResults } from "../../files/stored-results.js";
import type { Box } from "../../geometry/space.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import { rangeOf } from "../numbers.js";
import { boundsOf, pointAt } from "../picture/cells.js";
import { sizeOf } from "../picture/raster.js";
import type { Scene } from "../picture/scenes.js";
import { crackWindow, framed, mainCracks } from "../picture/views.js";
import { Axes } from "./axes.js";
import { type Html, html, legend, lineStyle, section } from "./html.js";

/** Joins boundary sides end to end into loops. They meet by position, because each region has points of its own. */
function loopsOf(outline: Scene["outline"], mesh: FieldMesh): number[][][] {
  const sides = outline.map((side) => side.map((point) => pointAt(mesh, point)));
  const leaving = new Map<string, number[][][]>();
  for (const side of sides) leaving.set(side[0].join(), [...(leaving.get(side[0].join()) ?? []), side]);
  const next = (loop: number[][]): number[][] | undefined => leaving.get(loop[loop.length - 1].join())?.pop();
  return sides.flatMap(([start]) => {
    const loop = [start];
    for (let side = next(loop); side; side = next(loop)) loop.push(...side.slice(1));
    return loop.length > 1 ? [loop] : [];
  });
}

function pathFigure({ cracks }: StoredResults, loops: number[][][], title: string, box: Box): Html {
  const [width, height] = sizeOf(box);
  const [x, y] = [0, 1].map((axis) => ({ min: box.min[axis], max: box.max[axis] }));
  const axes = new Axes({ x, y, xLabel: "x", aspect: height / width });
  const paths = cracks.map(({ positions }, i) => {
    const points = positions.map(({ position }) => position);
    return html`<path ${lineStyle(i)} d="${axes.path(points)}"/><circle ${lineStyle(i)} cx="${axes.x(points[0][0])}" cy="${axes.y(points[0][1])}" r="3"/>`;
  });
  const shape = html`<path class="shape" d="${loops.map((loop) => axes.path(loop)).join("")}"/>`;
  return html`<figure><h3>${title}</h3>${axes.draw(title, [shape, paths])}</figure>\n`;
}

/** The paths of the tips that have moved, over the undeformed solids, and close-ups where a path is small. */
export function crackPathsSection(results: StoredResults, scenes: readonly Scene[]): Html | undefined {
  const scene = scenes.find(({ undeformed }) => undeformed);
  const grown = mainCracks(results).filter(({ positions }) => positions.length > 1);
  if (!scene?.undeformed || grown.length === 0) return undefined;
  const loops = loopsOf(scene.outline, scene.undeformed);
  const bounds = boundsOf([scene.undeformed]);
  const closeUps = grown.flatMap(({ tip, positions }) => {
    const [x, y] = [0, 1].map((axis) => rangeOf(positions.map(({ position }) => position[axis])));
    const path = { min: [x.min, y.min], max: [x.max, y.max] };
    const size = Math.max(...sizeOf(path));
    if (size === 0 || size > Math.max(...sizeOf(bounds)) / 2) return [];
    const margin = Math.max(0.15, (crackWindow(results, tip, bounds) / size - 1) / 2);
    return pathFigure(results, loops, `Close-up of ${tip}`, framed(path, margin, 1));
  });
  return section(
    "Crack paths",
    html`<p class="note">In undeformed coordinates${scene.creases && ", seen along z"}. A ring marks where a tip started.</p>${legend(results.cracks.map(({ tip }) => tip))}
<div class="plots">${pathFigure(results, loops, "Solids", framed(bounds, 0.05, 1))}${closeUps}</div>`,
  );
}
