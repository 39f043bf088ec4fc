import { formatPacked } from "../film/packing.js";
import { sizeOf } from "../picture/raster.js";
import { sidesOf } from "../picture/views.js";
import { HOME } from "./camera.js";
import { drawFigure, type Figure, type Format, MARGIN } from "./figure.js";
import type { Selection } from "./selection.js";

/** Positions are packed to 2⁻²⁴ of their range, which at the larger zoom is a fraction of a pixel. */
const [LEAST_ZOOM, MOST_ZOOM] = [0.05, 5000];
/** In the page's pixels. */
const LEAST_HEIGHT = 240;
const MOST_HEIGHT = 560;
const TURN_PER_PIXEL = 0.008;

/** The picture on the page, and the moves of its camera. Places and distances are in the page's pixels. */
export class Stage {
  figure: Figure | undefined;
  private isDue = false;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly selection: Selection,
    private readonly onDrawn: () => void,
  ) {}

  /** As high as the whole view needs, within limits. */
  get size(): Omit<Format, "ratio"> {
    const width = Math.max(100, (this.canvas.parentElement?.clientWidth ?? 0) - MARGIN.left - MARGIN.right);
    const { axes, focuses } = this.selection.view;
    const [across, up] = axes ? sidesOf(focuses[0].boxes[0]) : [1, 1];
    const most = Math.min(MOST_HEIGHT, 0.6 * innerHeight);
    return { width, height: Math.round(Math.max(LEAST_HEIGHT, Math.min(most, (width * up) / across))) };
  }

  draw(): void {
    const ratio = Math.min(2, devicePixelRatio);
    this.figure = drawFigure(this.canvas, this.selection.shot(), { ...this.size, ratio });
    this.canvas.style.width = `${this.canvas.width / ratio}px`;
    this.onDrawn();
  }

  /** Draws once before the screen is next refreshed, however often it is asked to. */
  refresh(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      this.draw();
    });
  }

  /** The case's length of a pixel, at a zoom of 1. */
  private get unit(): number {
    return this.figure ? (this.figure.zoom * sizeOf(this.figure.picture.viewport.box)[0]) / this.figure.area.width : 0;
  }

  pan(right: number, down: number): void {
    const { camera } = this.selection;
    const unit = this.unit / camera.zoom;
    this.selection.camera = { ...camera, pan: [camera.pan[0] - right * unit, camera.pan[1] + down * unit] };
    this.refresh();
  }

  turn(right: number, down: number): void {
    const { camera } = this.selection;
    const pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, camera.turn[1] + down * TURN_PER_PIXEL));
    this.selection.camera = { ...camera, turn: [camera.turn[0] - right * TURN_PER_PIXEL, pitch] };
    this.refresh();
  }

  /** The given place of the canvas, or else the picture's centre, stays where it is. */
  zoom(factor: number, place?: readonly number[]): void {
    if (!this.figure) return;
    const { left, top, width, height } = this.figure.area;
    const [x, y] = place ? [place[0] - left - width / 2, place[1] - top - height / 2] : [0, 0];
    this.pan(-x, -y);
    const { camera } = this.selection;
    this.selection.camera = { ...camera, zoom: Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, camera.zoom * factor)) };
    this.pan(x, y);
  }

  reset(): void {
    this.selection.camera = HOME;
    this.refresh();
  }

  /** The coordinates and the value at a place of the canvas. */
  describe([x, y]: readonly number[]): string {
    if (!this.figure) return "";
    const { area, picture, reaches } = this.figure;
    const { box, width, height } = picture.viewport;
    const column = Math.floor((width * (x - area.left)) / area.width);
    const row = Math.floor((height * (y - area.top)) / area.height);
    if (column < 0 || column >= width || row < 0 || row >= height) return "";
    const unit = sizeOf(box)[0] / width;
    const decimals = Math.min(20, Math.max(0, Math.ceil(-Math.log10(unit))));
    const position = [box.min[0] + (column + 0.5) * unit, box.max[1] - (row + 0.5) * unit];
    const where = this.selection.view.axes?.map((axis, k) => `${axis} = ${position[k].toFixed(decimals)}`) ?? [];
    const values = this.selection.shot().scales.flatMap(({ quantity: { layer, label } }, i) => {
      const value = picture.values.get(layer)?.[row * width + column] ?? Number.NaN;
      const reach = reaches[i];
      return !reach || Number.isNaN(value) ? [] : `${label} ≈ ${formatPacked(value, reach)}`;
    });
    return [...where, ...values].join(", ");
  }
}
