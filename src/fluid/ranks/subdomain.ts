import type { Box } from "../../geometry/space.js";
import type { Grid } from "../../mesh/background/grid.js";
import { type CellRange, type GridWindow, overlapOf, partition, windowOn } from "../../mesh/background/partition.js";
import { InputError } from "../../platform/errors.js";
import type { Ranks } from "../../platform/ranks.js";
import type { CutTopology } from "../space/topology.js";

/**
 * The width of the halo in cells, in 2D and 3D. The equations need two layers, and the search for gaps five. Solution
 * transfer looks for the old values of an uncovered node up to a step's motion away.
 */
const HALO = [8, 5];
/** No grid cell has more. */
const MAX_VOLUME_CELLS = 2 ** 20;

/** One rank's part of the grid: a box of owned cells. The rank cuts a window, which is that box with a halo round it. */
export class Subdomain {
  readonly window: GridWindow;
  /** By rank: the box of its owned cells. */
  readonly boxes: readonly Box[];
  /** By cell of the window. */
  readonly isOwn: Uint8Array;
  /** By rank, as cells of the window: our owned cells in its halo, and its owned cells in our halo. */
  private readonly sent: readonly number[][];
  private readonly received: readonly number[][];

  /** `facets` has a box round each facet of the bodies, and is the same on all ranks. */
  constructor(
    readonly ranks: Ranks,
    readonly globalGrid: Grid,
    facets: readonly Box[],
  ) {
    const { cellsAlong, dimension } = globalGrid;
    const ranges = partition(globalGrid, ranks.size, facets);
    if (!ranges)
      throw new InputError(`a grid of ${cellsAlong.join(" × ")} cells is too small for ${ranks.size} ranks.`);
    const halo = HALO[dimension - 2];
    const widened = ({ from, to }: CellRange): CellRange => ({
      from: from.map((first) => Math.max(0, first - halo)),
      to: to.map((end, axis) => Math.min(cellsAlong[axis], end + halo)),
    });
    const own = ranges[ranks.rank];
    this.window = windowOn(globalGrid, widened(own));
    this.boxes = ranges.map((range) => windowOn(globalGrid, range).grid.box);
    this.isOwn = new Uint8Array(this.window.grid.cellCount);
    for (const cell of this.cellsOf(own)) this.isOwn[cell] = 1;
    this.sent = ranges.map((range) => (range === own ? [] : this.cellsOf(overlapOf(own, widened(range)))));
    this.received = ranges.map((range) => (range === own ? [] : this.cellsOf(overlapOf(range, this.window))));
  }

  /** A number of a volume cell on which all ranks agree. It ascends as on one rank, where the cells of patches come last. */
  keyOf({ count, cell, firstOfCell }: CutTopology, volumeCell: number): number {
    const { globalGrid, window } = this;
    if (volumeCell >= count) return globalGrid.cellCount * MAX_VOLUME_CELLS + volumeCell - count;
    let globalCell = 0;
    for (const [axis, stride] of globalGrid.cellStride.entries())
      globalCell += (window.from[axis] + window.grid.indexAlong(cell[volumeCell], axis)) * stride;
    return globalCell * MAX_VOLUME_CELLS + volumeCell - firstOfCell[cell[volumeCell]];
  }

  /**
   * Sends `width` numbers for each volume cell from its owner to the ranks that have it in their halo. The numbers are read
   * and written by slot = volume cell · width + k. All ranks cut a cell into the same volume cells. Collective.
   */
  exchangeHalo(
    topic: string,
    { firstOfCell }: CutTopology,
    read: (slot: number) => number,
    write: (slot: number, value: number) => void,
    width = 1,
  ): void {
    const slotsOf = (cells: readonly number[]): number[] => {
      const slots: number[] = [];
      for (const cell of cells)
        for (let slot = firstOfCell[cell] * width; slot < firstOfCell[cell + 1] * width; slot++) slots.push(slot);
      return slots;
    };
    const outgoing = this.sent.map((cells) => slotsOf(cells).map(read));
    this.ranks.exchange(topic, outgoing).forEach((values, rank) => {
      const slots = slotsOf(this.received[rank]);
      if (slots.length !== values.length)
        throw new Error(`Ranks ${rank} and ${this.ranks.rank} have cut a cell differently`);
      for (let i = 0; i < slots.length; i++) write(slots[i], values[i]);
    });
  }

  /** Gives each volume cell in the halo its owner's value. Collective. */
  updateHalo(topic: string, topology: CutTopology, values: Float64Array): void {
    const write = (slot: number, value: number): void => {
      values[slot] = value;
    };
    this.exchangeHalo(topic, topology, (slot) => values[slot], write);
  }

  /** The cells of a range, by their numbers in the window, in ascending order. */
  private cellsOf(range: CellRange): number[] {
    const { grid, from } = this.window;
    let cells = [0];
    for (let axis = 0; axis < grid.dimension; axis++) {
      const wider: number[] = [];
      for (let i = range.from[axis]; i < range.to[axis]; i++)
        for (const cell of cells) wider.push(cell + (i - from[axis]) * grid.cellStride[axis]);
      cells = wider;
    }
    return cells;
  }
}
