import type { Plot, Show } from "../film/film.js";
import type { Range } from "../numbers.js";
import { Axes } from "../page/axes.js";
import { Html, html, lineStyle } from "../page/html.js";
import { download } from "./elements.js";

/** Of the classes in a plot. They are written as attributes, which every drawing program reads. */
const LOOKS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  grid: { stroke: "#e4e4e4" },
  frame: { fill: "none", stroke: "#000", "stroke-width": "0.8" },
  mark: { stroke: "#666", "stroke-dasharray": "3 3" },
  line: { fill: "none", "stroke-width": "1.5", "stroke-linecap": "round", "stroke-linejoin": "round" },
  shape: { fill: "#e9e5de", "fill-rule": "evenodd", stroke: "#000", "stroke-width": "0.8" },
};
const ROW = 18;

/** A history plot as a drawing. A line is broken where its values are absent. */
export function historySvg({ title, xs, series }: Plot, { abscissa, marks }: Show, x: Range, y: Range): string {
  const axes = new Axes({ x, y, xLabel: abscissa, aspect: 0.62, whole: { x: abscissa === "step" } });
  const lines = series.map(({ values }, i) => {
    const stretches: number[][][] = [[]];
    for (const [row, value] of values.entries()) {
      if (value === null) stretches.push([]);
      else stretches[stretches.length - 1].push([xs[row], value]);
    }
    const data = stretches.filter((points) => points.length > 0).map((points) => axes.path(points));
    return html`<path ${lineStyle(i)} d="${data.join("")}"/>`;
  });
  const events = marks.map((at) => html`<path class="mark" d="M${axes.x(at)} 0V${axes.height}"/>`);
  return axes.draw(title, [events, lines]).markup;
}

/** Saves a plot that `Axes` has drawn, between its title and its legend. */
export function saveSvg(runTitle: string, title: string, plot: string, names: readonly string[]): void {
  const [left, top, width, height] = /viewBox="([^"]*)"/.exec(plot)?.[1].split(" ").map(Number) ?? [];
  const legend = names.map((name, i) => {
    const y = top + height + ROW * (i + 0.5);
    return html`<path ${lineStyle(i)} d="M0 ${y}h20"/><text x="26" y="${y + 4}">${name}</text>`;
  });
  const total = height + ROW * (names.length + 1.5);
  const drawing = new Html(plot.slice(plot.indexOf(">") + 1, plot.lastIndexOf("</svg>")));
  const file = html`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${total}" viewBox="${left} ${top - ROW} ${width} ${total}" font-family="Helvetica, Arial, sans-serif" font-size="12">
<title>${runTitle}</title><text x="0" y="${top - 2}" font-weight="bold">${title}</text>${drawing}${legend}</svg>`;
  const root = new DOMParser().parseFromString(file.markup, "image/svg+xml");
  for (const [name, look] of Object.entries(LOOKS))
    for (const element of root.querySelectorAll(`.${name}`))
      for (const [attribute, value] of Object.entries(look)) element.setAttribute(attribute, value);
  const text = new XMLSerializer().serializeToString(root);
  download(`${runTitle} ${title}`, "svg", new Blob([text], { type: "image/svg+xml" }));
}

/** The plots that the page holds as drawings: traction and crack paths. */
export function connectDrawings(runTitle: string): void {
  for (const plot of document.querySelectorAll("svg.plot")) {
    const figure = plot.closest("figure");
    const names = [...(figure?.querySelectorAll(".legend li") ?? [])].map(({ textContent }) => textContent ?? "");
    const save = (): void =>
      saveSvg(runTitle, plot.ariaLabel ?? "", new XMLSerializer().serializeToString(plot), names);
    figure?.querySelector("button")?.addEventListener("click", save);
  }
}
