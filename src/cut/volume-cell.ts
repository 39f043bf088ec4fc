import type { Point } from "../geometry/space.js";
import type { Grid } from "../mesh/grid.js";

/** Outside is where the surface's winding number is zero. */
export type Side = "inside" | "outside";

/** A flat part of a volume cell's boundary. */
export interface Facet {
  /** In 2D its two ends, with the volume cell on the left. */
  readonly points: readonly Point[];
  /** Unit, out of the volume cell. It comes from the input, so it holds even where the points round to one. */
  readonly normal: Point;
  /** The face of the background cell that it lies on (2 · axis, plus 1 for the upper one), or −1. */
  readonly face: number;
  /** The surface facet that it is a part of, or −1. On an outside piece such a facet is a boundary cell. */
  readonly source: number;
}

/** A connected part of a background cell on one side of the surface. It may be concave and have holes. */
export interface VolumeCell {
  readonly side: Side;
  readonly volume: number;
  readonly facets: readonly Facet[];
}

/** Two pieces on the same side that share a facet: one in `cell`, one in the next cell along `axis`. */
export interface Contact {
  readonly cell: number;
  readonly axis: number;
  readonly piece: number;
  readonly nextPiece: number;
}

export interface GridCut {
  readonly grid: Grid;
  /** The pieces of each cell that the surface divides or touches. Any other cell is one piece, number 0. */
  readonly pieces: ReadonlyMap<number, readonly VolumeCell[]>;
  /** For the cells that are not in `pieces`: 1 if inside. */
  readonly inside: Uint8Array;
  /** Those that involve a cell in `pieces`. Other neighbours always touch. */
  readonly contacts: readonly Contact[];
}
