import type { StoredResults } from "../files/stored-results.js";
import { InputError } from "../platform/errors.js";
import { ticksOf } from "./numbers.js";
import { Canvas, INK, MAP_START } from "./picture/canvas.js";
import { LEVELS } from "./picture/colour-maps.js";
import { drawText } from "./picture/lettering.js";
import { paint } from "./picture/paint.js";
import { type ColourScale, overflows, QUANTITIES } from "./picture/quantities.js";
import { loadScenes } from "./picture/scenes.js";
import { domainView, solidsView } from "./picture/views.js";

// In pixels: twice what a README shows, for sharp screens.
const WIDTH = 1760;
const MOST_HEIGHT = 640;
const GAP = 16;
const HEADER = 48;
const FOOTER = 124;
const BAR = { width: 520, height: 20 };

function drawColourBar(canvas: Canvas, scale: ColourScale, centre: number, top: number): void {
  const { quantity, range } = scale;
  const left = centre - BAR.width / 2;
  const bottom = top + BAR.height;
  const start = MAP_START[quantity.part];
  drawText(canvas, quantity.label, centre, top - 14, 19);
  for (let level = 0; level < LEVELS; level++)
    canvas.fill(left + (BAR.width * level) / LEVELS, top, left + BAR.width, bottom, start + level);
  // A pointed end says that values go beyond it.
  if (overflows(scale)[1])
    for (let i = 0; i < BAR.height; i++)
      canvas.fill(left + BAR.width + i, top + i / 2, left + BAR.width + i + 1, bottom - i / 2, start + LEVELS - 1);
  for (const { value, label } of ticksOf(range, 6)) {
    const x = left + (BAR.width * (value - range.min)) / (range.max - range.min);
    canvas.fill(x - 1, bottom, x + 1, bottom + 7, INK);
    drawText(canvas, label, x, bottom + 32, 17);
  }
}

/** A PNG of the run's chief moments side by side, with the fluid's speed and the solid's stress. */
export function drawStrip(results: StoredResults): Uint8Array {
  const scenes = loadScenes(results);
  const view = solidsView(scenes) ?? domainView(scenes);
  if (!view) throw new InputError("The run has saved no fields that can be pictured, so there is nothing to draw.");
  const { speed, stress } = QUANTITIES;
  const quantities = [speed, stress].filter(({ part }) => scenes.some((scene) => scene[part]));
  const { canvases, scales } = paint(view, quantities, Math.floor((WIDTH - GAP) / scenes.length) - GAP, MOST_HEIGHT);

  const { width, height } = canvases[0];
  const strip = new Canvas(WIDTH, HEADER + height + FOOTER);
  const margin = Math.floor((WIDTH + GAP - canvases.length * (width + GAP)) / 2);
  for (const [i, canvas] of canvases.entries()) {
    const left = margin + i * (width + GAP);
    strip.paste(canvas, left, HEADER);
    drawText(strip, scenes[i].when, left + width / 2, HEADER - 14, 21);
  }
  for (const [i, scale] of scales.entries())
    drawColourBar(strip, scale, (WIDTH * (i + 0.5)) / scales.length, HEADER + height + 56);
  return strip.toPng(speed.map, stress.map);
}
