import { formatNumber, type Range, type Tick, ticksOf } from "../numbers.js";
import { type Colour, LEVELS } from "../picture/colour-maps.js";
import type { Scale } from "./picture.js";

export type Pen = CanvasRenderingContext2D;

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const INK = "#000";
export const css = (colour: Colour): string => `rgb(${colour.join()})`;

export function write(pen: Pen, text: string, x: number, y: number, align: CanvasTextAlign, most?: number): void {
  pen.fillStyle = INK;
  pen.textAlign = align;
  pen.fillText(text, x, y, most);
}

/** As many as fit side by side. */
function ticksAlong(pen: Pen, range: Range, width: number): Tick[] {
  const fits = (ticks: Tick[]): boolean =>
    ticks.every(({ label }) => (pen.measureText(label).width + 14) * ticks.length <= width);
  return [8, 5, 3].map((most) => ticksOf(range, most)).find(fits) ?? ticksOf(range, 2);
}

function drawTicksBelow(pen: Pen, range: Range, { left, top, width, height }: Rectangle): void {
  for (const { value, label } of ticksAlong(pen, range, width)) {
    const x = left + (width * (value - range.min)) / (range.max - range.min);
    write(pen, label, x, top + height + 18, "center");
    pen.fillRect(Math.round(x - 0.5), top + height, 1, 4);
  }
}

export function drawAxes(pen: Pen, area: Rectangle, [x, y]: readonly Range[], names: readonly string[]): void {
  const { left, top, width, height } = area;
  drawTicksBelow(pen, x, area);
  for (const { value, label } of ticksOf(y, Math.max(2, Math.min(6, Math.floor(height / 45))))) {
    const level = top + (height * (y.max - value)) / (y.max - y.min);
    write(pen, label, left - 7, level + 4, "right", left - 8);
    pen.fillRect(left - 4, Math.round(level - 0.5), 4, 1);
  }
  write(pen, names[0], left + width + 10, top + height + 4, "center");
  write(pen, names[1], left - 7, top - 11, "right");
}

/** The directions of x, y and z in a picture in space, and its width. */
export function drawCompass(
  pen: Pen,
  area: Rectangle,
  [right, up]: readonly (readonly number[])[],
  span: number,
): void {
  const [x, y] = [area.left + 2, area.top + area.height - 4];
  pen.strokeStyle = INK;
  for (const [axis, name] of ["x", "y", "z"].entries()) {
    pen.stroke(new Path2D(`M${x} ${y}l${22 * right[axis]} ${-22 * up[axis]}`));
    write(pen, name, x + 30 * right[axis], y - 30 * up[axis] + 4, "center");
  }
  write(pen, `${formatNumber(span, 3)} wide`, area.left + area.width, area.top + area.height + 18, "right");
}

/** An end is pointed where the frame's values go beyond it by more than can be seen. */
export function drawColourBar(
  pen: Pen,
  area: Rectangle,
  { quantity, range }: Scale,
  label: string,
  reach?: Range,
): void {
  const { left, top, width, height } = area;
  const { map } = quantity;
  const ratio = pen.getTransform().a;
  const edge = (level: number): number => Math.round(ratio * (left + (width * level) / LEVELS)) / ratio;
  for (const [level, colour] of map.entries()) {
    pen.fillStyle = css(colour);
    pen.fillRect(edge(level), top, edge(level + 1) - edge(level), height);
  }
  const slack = (range.max - range.min) / 100;
  const ends = [reach && reach.min < range.min - slack, reach && reach.max > range.max + slack];
  for (const [end, overflows] of ends.entries()) {
    pen.fillStyle = css(map[end * (LEVELS - 1)]);
    if (overflows)
      pen.fill(new Path2D(`M${edge(end * LEVELS)} ${top}v${height}l${end ? height : -height} ${-height / 2}z`));
  }
  write(pen, label, left + width / 2, top - 6, "center", width);
  drawTicksBelow(pen, range, area);
}
