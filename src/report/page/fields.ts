import type { StoredResults } from "../../files/stored-results.js";
import { formatNumber, ticksOf } from "../numbers.js";
import type { Canvas } from "../picture/canvas.js";
import { fieldOf } from "../picture/cells.js";
import type { Colour } from "../picture/colour-maps.js";
import { paint } from "../picture/paint.js";
import { type ColourScale, overflows, QUANTITIES, type Quantity } from "../picture/quantities.js";
import { sizeOf } from "../picture/raster.js";
import type { Scene } from "../picture/scenes.js";
import { sliceViews } from "../picture/space-views.js";
import { crackViews, domainView, obstaclesView, solidsView, type View } from "../picture/views.js";
import { capitalised, Html, html, section } from "./html.js";

/** In the page's pixels. */
const PAGE_WIDTH = 1120;
const MOST_HEIGHT = 480;
/** Pictures have more pixels than they take on the page, which smooths their edges. */
const SHARPNESS = 2;

function dataUrl(canvas: Canvas, { map }: Quantity): Html {
  const png = canvas.toPng(map, map);
  let bytes = "";
  for (let i = 0; i < png.length; i += 8192) bytes += String.fromCharCode(...png.subarray(i, i + 8192));
  return new Html(`data:image/png;base64,${btoa(bytes)}`);
}

const css = (colour: Colour): string => `rgb(${colour.join()})`;

function colourBar(scale: ColourScale): Html {
  const { quantity, range, extremes } = scale;
  const { map } = quantity;
  const stops = map.filter((_, level) => level % 3 === 0).map(css);
  const roomy = ticksOf(range, 6);
  const ticks = (roomy.some(({ label }) => label.length > 6) ? ticksOf(range, 4) : roomy).map(({ value, label }) => {
    const share = (100 * (value - range.min)) / (range.max - range.min);
    return html`<span style="left:${share.toFixed(2)}%">${label}</span>`;
  });
  const [low, high] = overflows(scale);
  const reach = `${formatNumber(extremes.min, 3)} to ${formatNumber(extremes.max, 3)}`;
  return html`<div class="scale"><p>${capitalised(quantity.label)}${(low || high) && html` <small>(pixels run from ${reach})</small>`}</p>
<div class="bar" style="background:linear-gradient(90deg,${stops.join()})">${low && html`<i class="low" style="background:${css(map[0])}"></i>`}${high && html`<i class="high" style="background:${css(map[map.length - 1])}"></i>`}${ticks}</div></div>`;
}

function describe({ kind, shots, axes = ["x", "y"], note = "" }: View, { field }: Quantity): string {
  if (kind === "surface") return note;
  const [{ box, scene }] = shots;
  const follows = kind === "crack" || shots.some((shot) => shot.box.min.some((low, axis) => low !== box.min[axis]));
  const [x, y] = [0, 1].map((axis) => `${formatNumber(box.min[axis])} to ${formatNumber(box.max[axis])}`);
  const width = `Each picture is ${formatNumber(sizeOf(box)[0], 3)} wide.`;
  const across = ["x", "y", "z"].find((axis) => !axes.includes(axis));
  const component = scene.space && field === "vorticity" ? ` The component along ${across} is shown.` : "";
  const flat = `${follows ? width : `${axes[0]} from ${x}, ${axes[1]} from ${y}.`}${component}`;
  const extent = scene.creases ? `The surface, shaded, with x to the right, y up and z towards you. ${width}` : flat;
  return scene.magnification === 1
    ? extent
    : `${extent} Displacements are drawn ${formatNumber(scene.magnification)} times too large.`;
}

export function viewFigure(view: View, quantity: Quantity): Html {
  const [width, height] = sizeOf(view.shots[0].box);
  const columns = Math.min(view.shots.length, width > 4.5 * height ? 1 : width > 1.6 * height ? 2 : 4);
  const { canvases, scales } = paint(view, [quantity], (SHARPNESS * PAGE_WIDTH) / columns, SHARPNESS * MOST_HEIGHT);
  const figures = view.shots.map(({ scene: { when, what } }, i) => {
    const canvas = canvases[i];
    const description = [capitalised(quantity.label), view.title, when].filter(Boolean).join(", ");
    return html`<figure><img alt="${description}" width="${canvas.width}" height="${canvas.height}" src="${dataUrl(canvas, quantity)}">
<figcaption><b>${when}</b> ${what}</figcaption></figure>\n`;
  });
  const shown = Math.ceil(canvases[0].width / SHARPNESS);
  return html`<div class="view"><header><div><h3>${view.title}</h3><p class="note">${describe(view, quantity)}</p></div>${colourBar(scales[0])}</header>
<div class="shots" style="--wide:${columns};--narrow:${columns > 1 && width <= 1.6 * height ? 2 : 1};--shown:${shown}px">${figures}</div></div>\n`;
}

/** A tab for each quantity. The tabs are radio buttons, so they need no script and work from the keyboard. */
export function fieldsSection(results: StoredResults, scenes: readonly Scene[]): Html | undefined {
  const views = [
    domainView(scenes) ?? [],
    solidsView(scenes) ?? obstaclesView(scenes) ?? [],
    crackViews(results, scenes),
  ].flat();
  const quantities = Object.values<Quantity>(QUANTITIES).filter(({ part, field }) =>
    scenes.some((scene) => {
      const mesh = part === "fluid" ? (scene.fluid ?? scene.space) : scene.solid;
      return mesh && fieldOf(mesh, field);
    }),
  );
  if (quantities.length === 0) return undefined;
  const slices = sliceViews(scenes);
  const tabs = quantities.map((quantity, i) => {
    const own =
      quantity.part === "solid"
        ? views.filter(({ kind }) => kind !== "domain")
        : results.dimension === 3
          ? slices
          : views;
    return html`<input type="radio" name="quantity" id="${quantity.field}"${i === 0 && " checked"}><label for="${quantity.field}">${capitalised(quantity.label)}</label>
<div class="tab">${own.map((view) => viewFigure(view, quantity))}</div>\n`;
  });
  return section("Fields", html`<div class="tabs">${tabs}</div>`);
}
