import type { StoredResults } from "../../files/stored-results.js";
import { rangeOf, widened } from "../numbers.js";
import { WALL_QUANTITIES } from "../picture/quantities.js";
import type { Scene } from "../picture/scenes.js";
import { surfaceView } from "../picture/space-views.js";
import { type WallSample, wallLines } from "../picture/wall-line.js";
import { Axes } from "./axes.js";
import { viewFigure } from "./fields.js";
import { capitalised, type Html, html, legend, lineStyle, section } from "./html.js";

const TITLE = "Traction on the bodies";
/** More would make the page long; ParaView shows the rest. */
const MOST_BODIES = 6;

interface Curve {
  readonly when: string;
  readonly lines: readonly (readonly WallSample[])[];
}

function plot(title: string, curves: readonly Curve[], field: "pressure" | "shear"): Html {
  const samples = curves.flatMap(({ lines }) => lines.flat());
  const { min, max } = widened(rangeOf(samples.map((sample) => sample[field])));
  const margin = (max - min) / 20;
  const axes = new Axes({
    x: widened(rangeOf(samples.map(({ length }) => length))),
    y: { min: min - margin, max: max + margin },
    xLabel: "length along the wall",
    aspect: 0.58,
  });
  const paths = curves.map(({ lines }, i) => {
    const data = lines.map((line) => axes.path(line.map((sample) => [sample.length, sample[field]])));
    return html`<path ${lineStyle(i)} d="${data.join("")}"/>`;
  });
  return html`<figure><h3>${title}</h3>${axes.draw(title, paths)}${curves[0].when && legend(curves.map(({ when }) => when))}</figure>\n`;
}

/** In 2D, plots along each body's wall; in 3D, pictures of the surface. */
export function tractionSection({ dimension, history }: StoredResults, scenes: readonly Scene[]): Html | undefined {
  if (dimension === 3) {
    const view = surfaceView(scenes);
    return (
      view &&
      section(
        TITLE,
        WALL_QUANTITIES.map((quantity) => viewFigure(view, quantity)),
      )
    );
  }
  const names = history.columns.filter((column) => column.endsWith(".fx")).map((column) => column.slice(0, -3));
  const plots = names.slice(0, MOST_BODIES).flatMap((name, body) => {
    const curves = scenes
      .map(({ when, wall }) => ({ when, lines: wall ? wallLines(wall, body) : [] }))
      .filter(({ lines }) => lines.length > 0);
    if (curves.length === 0) return [];
    return WALL_QUANTITIES.map(({ label, field }) => plot(`${capitalised(label)} on ${name}`, curves, field));
  });
  if (plots.length === 0) return undefined;
  return section(
    TITLE,
    html`<p class="note">The length runs with the body on its left, so anticlockwise round it: from where its wet wall begins, or else from its least x. Shear is positive in that direction.${names.length > MOST_BODIES && ` Only the first ${MOST_BODIES} bodies are shown.`}</p>
<div class="plots">${plots}</div>`,
  );
}
