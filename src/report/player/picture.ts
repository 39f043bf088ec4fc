import type { FieldMesh } from "../../mesh/field-mesh.js";
import type { Sheet } from "../film/film.js";
import { type Quantity, valuesOf } from "../film/quantities.js";
import type { Range } from "../numbers.js";
import { boundsOf, fieldOf } from "../picture/cells.js";
import { type Colour, LEVELS } from "../picture/colour-maps.js";
import { rasterise, toPixels, type Viewport } from "../picture/raster.js";

export interface Scale {
  readonly quantity: Quantity;
  readonly range: Range;
}

export const NO_FLUID: Colour = [160, 160, 160];
export const PLAIN_FLUID: Colour = [226, 236, 244];
export const PLAIN_SOLID: Colour = [205, 198, 188];
export const CUT_CELL: Colour = [255, 140, 0];
/** The share of its colour that a face keeps when it is seen edge on. */
const AMBIENT = 0.55;

/** The areas of a sheet, without its lines. */
export class Picture {
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  /** By layer: the value at each pixel, or NaN. */
  readonly values = new Map<Quantity["layer"], Float64Array>();
  /** In space: how far each pixel lies behind the picture's plane. */
  depths: Float64Array | undefined;

  /** The sheet's points are in the picture's plane. `grid` is the width in pixels of the cells' edges, or 0. */
  constructor(
    sheet: Sheet,
    readonly viewport: Viewport,
    private readonly scales: readonly Scale[],
    private readonly grid: number,
  ) {
    this.pixels = new Uint8ClampedArray(4 * viewport.width * viewport.height).fill(255);
    const { fluid, solid, wall, obstacles } = sheet;
    if (fluid) this.fillBox(fluid);
    if (fluid) this.paint(fluid, PLAIN_FLUID, "fluid");
    const showsWall = wall && (!solid || scales.some(({ quantity }) => quantity.layer === "wall"));
    if (showsWall) this.paint(wall, NO_FLUID, "wall");
    else if (obstacles && fieldOf(obstacles, "depth")) this.paint(obstacles, NO_FLUID);
    if (solid && !showsWall) this.paint(solid, PLAIN_SOLID, "solid");
  }

  private put(pixel: number, colour: Colour, light = 1): void {
    this.pixels[4 * pixel] = colour[0] * light;
    this.pixels[4 * pixel + 1] = colour[1] * light;
    this.pixels[4 * pixel + 2] = colour[2] * light;
  }

  private fillBox(fluid: FieldMesh): void {
    const { width, height } = this.viewport;
    const { min, max } = boundsOf([fluid]);
    const [left, bottom, right, top] = toPixels(this.viewport, Float64Array.of(...min, ...max)).map(Math.round);
    for (let row = Math.max(0, top); row < Math.min(height, bottom); row++)
      for (let column = Math.max(0, left); column < Math.min(width, right); column++)
        this.put(row * width + column, NO_FLUID);
  }

  private paint(mesh: FieldMesh, plain: Colour, layer?: Quantity["layer"]): void {
    const { viewport } = this;
    const scale = this.scales.find(({ quantity }) => quantity.layer === layer);
    const values = scale && valuesOf(mesh, scale.quantity);
    const depth = fieldOf(mesh, "depth")?.values;
    const hasGrid = this.grid > 0 && layer === "fluid";
    const owners = depth || hasGrid ? new Int32Array(viewport.width * viewport.height).fill(-1) : undefined;
    const image = rasterise(mesh, viewport, values, owners);
    const depths = depth && rasterise(mesh, viewport, depth);
    const lights = depth && lightsOf(mesh, depth);
    if (depths) this.depths ??= new Float64Array(image.length).fill(Infinity);
    const map = values && scale.quantity.map;
    const least = scale?.range.min ?? 0;
    const levelsPerUnit = scale ? LEVELS / (scale.range.max - least) : 0;
    for (let i = 0; i < image.length; i++) {
      if (Number.isNaN(image[i])) continue;
      if (depths && this.depths) {
        if (depths[i] > this.depths[i]) {
          image[i] = Number.NaN;
          continue;
        }
        this.depths[i] = depths[i];
      }
      const level = Math.min(LEVELS - 1, Math.max(0, Math.floor((image[i] - least) * levelsPerUnit)));
      this.put(i, map ? map[level] : plain, lights && owners ? lights[owners[i]] : 1);
    }
    if (layer && values) this.values.set(layer, image);
    if (hasGrid && owners) this.drawCells(mesh, owners);
  }

  /** Tints the cut cells, and darkens the pixels at which one cell meets another. The tiles of a cut cell count as one. */
  private drawCells(fluid: FieldMesh, owners: Int32Array): void {
    const { width } = this.viewport;
    const { pixels, grid } = this;
    const cuts = fieldOf(fluid, "cutCell")?.values;
    const names = fluid.cellStart.subarray(1).map((end, cell) => -(cuts?.[fluid.cellPoints[end - 1]] ?? 0) || cell + 1);
    const meets = (i: number, other: number): boolean =>
      other < owners.length && owners[other] >= 0 && names[owners[other]] !== names[owners[i]];
    for (let i = 0; i < owners.length; i++) {
      if (owners[i] < 0) continue;
      const tint = names[owners[i]] < 0 ? 0.6 : 0;
      const isEdge = ((i % width) + grid < width && meets(i, i + grid)) || meets(i, i + grid * width);
      for (let k = 0; k < 3; k++)
        pixels[4 * i + k] = ((1 - tint) * pixels[4 * i + k] + tint * CUT_CELL[k]) * (isEdge ? 0.7 : 1);
    }
  }
}

/** By cell. The light comes from the eye, so a face that looks at it has the colours of the bar. */
function lightsOf({ points, cellStart, cellPoints }: FieldMesh, depth: Float64Array): Float64Array {
  return new Float64Array(cellStart.length - 1).map((_, cell) => {
    const [a, b, c] = cellPoints.subarray(cellStart[cell], cellStart[cell] + 3);
    const [ux, uy, uz] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1], depth[b] - depth[a]];
    const [vx, vy, vz] = [points[2 * c] - points[2 * a], points[2 * c + 1] - points[2 * a + 1], depth[c] - depth[a]];
    const facing = ux * vy - uy * vx;
    return AMBIENT + (1 - AMBIENT) * (Math.abs(facing) / Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, facing) || 0);
  });
}
