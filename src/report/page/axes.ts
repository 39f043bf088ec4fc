import { type Range, ticksOf } from "../numbers.js";
import { type Content, type Html, html } from "./html.js";

/** In the drawing's own units, which are about a pixel on the page. */
const WIDTH = 400;
const MARGIN = { top: 10, right: 16, bottom: 38 };
const CHARACTER_WIDTH = 6.8;

export interface AxesOptions {
  readonly x: Range;
  readonly y: Range;
  readonly xLabel: string;
  /** The plot's height over its width. */
  readonly aspect: number;
  /** Which axes count things, and so have no ticks between whole numbers. */
  readonly whole?: { readonly x?: boolean; readonly y?: boolean };
}

/** The frame of an SVG plot, and the map from data into it. */
export class Axes {
  readonly width: number;
  readonly height: number;
  private readonly left: number;

  constructor(private readonly options: AxesOptions) {
    const longest = Math.max(4, ...this.ticks("y").map(({ label }) => label.length));
    this.left = Math.round(10 + CHARACTER_WIDTH * longest);
    this.width = WIDTH - this.left - MARGIN.right;
    this.height = this.width * options.aspect;
  }

  x(value: number): string {
    const { min, max } = this.options.x;
    return ((this.width * (value - min)) / (max - min)).toFixed(1);
  }

  y(value: number): string {
    const { min, max } = this.options.y;
    return ((this.height * (max - value)) / (max - min)).toFixed(1);
  }

  /** Path data. A lone point becomes a dot, given round line ends. */
  path(points: readonly (readonly number[])[]): string {
    return `M${points.map(([x, y]) => `${this.x(x)} ${this.y(y)}`).join("L")}${points.length === 1 ? "h0" : ""}`;
  }

  /** `content` is cut off at the frame. */
  draw(description: string, content: Content): Html {
    const { width, left } = this;
    const height = Math.round(10 * this.height) / 10;
    const columns = this.ticks("x").map(
      ({ value, label }) =>
        html`<path class="grid" d="M${this.x(value)} 0V${height}"/><text x="${this.x(value)}" y="${height + 16}" text-anchor="middle">${label}</text>`,
    );
    const rows = this.ticks("y").map(
      ({ value, label }) =>
        html`<path class="grid" d="M0 ${this.y(value)}H${width}"/><text x="-6" y="${this.y(value)}" dy="4" text-anchor="end">${label}</text>`,
    );
    return html`<svg class="plot" role="img" aria-label="${description}" viewBox="${-left} ${-MARGIN.top} ${WIDTH} ${height + MARGIN.top + MARGIN.bottom}">
${columns}${rows}<rect class="frame" width="${width}" height="${height}"/><svg width="${width}" height="${height}">${content}</svg>
<text x="${width / 2}" y="${height + 33}" text-anchor="middle">${this.options.xLabel}</text></svg>`;
  }

  private ticks(axis: "x" | "y"): ReturnType<typeof ticksOf> {
    const { aspect, whole } = this.options;
    const most = axis === "y" && aspect < 0.5 ? 4 : 6;
    return ticksOf(this.options[axis], most, whole?.[axis] ? 1 : 0);
  }
}
