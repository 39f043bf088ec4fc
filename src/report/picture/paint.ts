import type { FieldMesh } from "../../mesh/field-mesh.js";
import { Canvas, MAP_START, NO_FLUID, PLAIN_FLUID, PLAIN_SOLID } from "./canvas.js";
import { boundsOf, fieldOf, scalarsOf } from "./cells.js";
import { LEVELS } from "./colour-maps.js";
import type { Crease } from "./oblique.js";
import { type ColourScale, colourScale, type Quantity } from "./quantities.js";
import { fitViewport, rasterise, sizeOf, toPixels, type Viewport } from "./raster.js";
import type { Scene } from "./scenes.js";
import type { View } from "./views.js";

export interface Painting {
  /** One for each shot. */
  readonly canvases: readonly Canvas[];
  /** One for each quantity. */
  readonly scales: readonly ColourScale[];
}

function background({ fluid }: Scene, viewport: Viewport): Canvas {
  const canvas = new Canvas(viewport.width, viewport.height);
  if (fluid) {
    const { min, max } = boundsOf([fluid]);
    const [left, bottom, right, top] = toPixels(viewport, Float64Array.of(...min, ...max));
    canvas.fill(left, top, right, bottom, NO_FLUID);
  }
  return canvas;
}

function imageOf(mesh: FieldMesh | undefined, viewport: Viewport, quantity?: Quantity): Float64Array {
  if (!mesh) return new Float64Array(0);
  if (!quantity) return rasterise(mesh, viewport);
  const field = fieldOf(mesh, quantity.field);
  return field ? rasterise(mesh, viewport, scalarsOf(field)) : new Float64Array(0);
}

function colourIn({ pixels }: Canvas, image: Float64Array, plain: number, scale?: ColourScale): void {
  const start = scale ? MAP_START[scale.quantity.part] : plain;
  const least = scale?.range.min ?? 0;
  const levelsPerUnit = scale ? LEVELS / (scale.range.max - least) : 0;
  for (let i = 0; i < image.length; i++)
    if (!Number.isNaN(image[i]))
      pixels[i] = start + Math.min(LEVELS - 1, Math.max(0, Math.floor((image[i] - least) * levelsPerUnit)));
}

/** The outline shows a closed crack, and a solid that is thinner than a pixel. */
function drawOutline(canvas: Canvas, { solid, outline }: Scene, viewport: Viewport): void {
  if (!solid) return;
  const pixels = toPixels(viewport, solid.points);
  for (const side of outline)
    for (let i = 1; i < side.length; i++) {
      const [from, to] = [2 * side[i - 1], 2 * side[i]];
      canvas.line(pixels[from], pixels[from + 1], pixels[to], pixels[to + 1], 2);
    }
}

/** In pixels: the pieces in which a crease is drawn, and how far behind the surface one may lie and still be seen. */
const PIECE = 2;
const DEPTH_SLACK = 2;

/** Shades an oblique view, and draws those parts of its creases that nothing hides. */
function drawRelief(canvas: Canvas, solid: FieldMesh, creases: readonly Crease[], viewport: Viewport): void {
  const { width, height, box } = viewport;
  canvas.shade(rasterise(solid, viewport, fieldOf(solid, "light")?.values));
  const depths = rasterise(solid, viewport, fieldOf(solid, "depth")?.values);
  const slack = (DEPTH_SLACK * sizeOf(box)[0]) / width;
  const isSeen = (x: number, y: number, depth: number): boolean =>
    [-0.5, 0.5].some((dx) =>
      [-0.5, 0.5].some(
        (dy) => !(depths[Math.min(height - 1, Math.floor(y + dy)) * width + Math.floor(x + dx)] < depth - slack),
      ),
    );
  for (const [from, to] of creases) {
    const [x0, y0, x1, y1] = toPixels(viewport, Float64Array.of(from[0], from[1], to[0], to[1]));
    const pieces = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / PIECE);
    const [dx, dy, dz] = [x1 - x0, y1 - y0, to[2] - from[2]].map((run) => run / pieces);
    for (let i = 0; i < pieces; i++) {
      const [x, y] = [x0 + i * dx, y0 + i * dy];
      if (isSeen(x + dx / 2, y + dy / 2, from[2] + (i + 0.5) * dz)) canvas.line(x, y, x + dx, y + dy, 2);
    }
  }
}

/** Paints a view's shots on common scales. It takes at most one quantity for each part; a part without one is plain. */
export function paint(view: View, quantities: readonly Quantity[], mostWidth: number, mostHeight: number): Painting {
  const { shots } = view;
  const { width, height } = fitViewport(shots[0].box, mostWidth, mostHeight);
  const viewports = shots.map(({ box }) => ({ box, width, height }));
  const canvases = shots.map(({ scene }, i) => background(scene, viewports[i]));
  const scales: ColourScale[] = [];
  for (const part of ["fluid", "solid"] as const) {
    const quantity = quantities.find((candidate) => candidate.part === part);
    const images = shots.map(({ scene }, i) => imageOf(scene[part], viewports[i], quantity));
    const scale = quantity && colourScale(quantity, images);
    if (scale) scales.push(scale);
    for (const [i, image] of images.entries())
      colourIn(canvases[i], image, part === "fluid" ? PLAIN_FLUID : PLAIN_SOLID, scale);
  }
  for (const [i, { scene }] of shots.entries()) {
    if (scene.solid && scene.creases) drawRelief(canvases[i], scene.solid, scene.creases, viewports[i]);
    else drawOutline(canvases[i], scene, viewports[i]);
  }
  return { canvases, scales };
}
