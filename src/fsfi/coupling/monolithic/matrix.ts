import { Elements } from "../../../fluid/elements/elements.js";
import type { NitscheTerms } from "../../../fluid/terms/nitsche.js";
import {
  BlockMatrix,
  type BlockPattern,
  cliquesOf,
  joinPatterns,
  patternOfCliques,
} from "../../../linalg/block-matrix.js";
import type { IndexMap } from "../../../linalg/distributed/index-map.js";
import { MAX_NODES } from "../../../mesh/elements/table.js";
import type { ClosedPoint } from "../../interface/closed-faces.js";
import type { WetPoint } from "../../interface/solid-wall.js";
import type { WetInterface } from "../../interface/wet-interface.js";

/** The wall points that couple the same blocks: one volume cell's DoF sets, then one solid facet's nodes. */
interface InterfaceElement {
  readonly solid: number;
  readonly volumeCell: number;
  readonly nodes: ArrayLike<number>;
  readonly blocks: readonly number[];
  readonly wet: WetPoint[];
  readonly closed: { readonly point: ClosedPoint; readonly index: number; readonly share: number }[];
}

/**
 * The tangent of fluid and solids on one cut. The fluid's DoF sets come first. Each block of a solid is padded to the
 * same size with one dummy unknown. On several ranks, the last has the solids' own terms, and each has the interface
 * elements of its volume cells.
 */
export class MonolithicMatrix {
  readonly size: number;
  /** The position of each block, for the fill-reducing ordering. */
  readonly positions: Float64Array;
  readonly indexMap: IndexMap | undefined;
  private readonly hasSolids: boolean;
  private readonly firstBlocks: readonly number[];
  private readonly interfaceElements: readonly InterfaceElement[];
  private readonly pattern: BlockPattern;

  constructor(
    private readonly wet: WetInterface,
    private readonly nitsche: NitscheTerms,
    private readonly fluid: BlockMatrix,
  ) {
    const { space, walls } = wet;
    const firstBlocks = [space.dofSetCount];
    for (const { skin } of walls)
      firstBlocks.push(firstBlocks[firstBlocks.length - 1] + skin.body.discretisation.matrix.blockCount);
    const blockCount = firstBlocks[walls.length];
    this.firstBlocks = firstBlocks;
    this.indexMap = space.indexMap?.withReplicated(blockCount - space.dofSetCount);
    this.hasSolids = space.ranks.rank === space.ranks.size - 1;
    this.size = blockCount * space.dofsPerNode;
    this.positions = new Float64Array(blockCount * space.dimension);
    this.positions.set(space.positions);
    for (const [s, { skin }] of walls.entries()) {
      const { vertices } = skin.surface;
      const positions = skin.body.discretisation.pressures?.atBlocks(vertices) ?? vertices;
      this.positions.set(positions, firstBlocks[s] * space.dimension);
    }

    this.interfaceElements = walls.flatMap((_, s) => this.interfaceElementsOf(s));
    const cliques = cliquesOf(this.interfaceElements.map(({ blocks }) => blocks));
    this.pattern = joinPatterns(blockCount, [
      { pattern: fluid.pattern, first: 0 },
      ...(this.hasSolids ? walls : []).map(({ skin }, s) => ({
        pattern: skin.body.discretisation.matrix.pattern,
        first: firstBlocks[s],
      })),
      { pattern: patternOfCliques(blockCount, cliques), first: 0 },
    ]);
  }

  /** The global index of a solid's unknown. */
  indexOf(solid: number, unknown: number): number {
    const { dimension, dofsPerNode } = this.wet.space;
    return (this.firstBlocks[solid] + Math.floor(unknown / dimension)) * dofsPerNode + (unknown % dimension);
  }

  /** A global vector of the solids' fields, with zero for the fluid. */
  pack(fields: readonly Float64Array[]): Float64Array {
    const vector = new Float64Array(this.size);
    for (const [s, field] of fields.entries())
      for (let i = 0; i < field.length; i++) vector[this.indexOf(s, i)] = field[i];
    return vector;
  }

  /** Makes a load additive over the ranks: its solids' part, which every rank has, is kept on the last alone. */
  makeAdditive(load: Float64Array): void {
    if (!this.hasSolids) load.fill(0, this.wet.space.size);
  }

  /** The unknowns of each solid. */
  unpack(vector: Float64Array): Float64Array[] {
    return this.wet.walls.map(({ skin }, s) =>
      new Float64Array(skin.body.discretisation.matrix.size).map((_, i) => vector[this.indexOf(s, i)]),
    );
  }

  /** Takes each solid's tangent and its ∂v/∂u. The row of a Dirichlet unknown is that of the identity. */
  assemble(tangents: readonly BlockMatrix[], rates: readonly number[]): BlockMatrix {
    const { space, walls } = this.wet;
    const { dimension, dofsPerNode } = space;
    const matrix = new BlockMatrix(this.pattern, dofsPerNode);
    matrix.addMatrix(this.fluid, 0);
    const one = Number(this.hasSolids);
    if (this.hasSolids) for (const [s, tangent] of tangents.entries()) matrix.addMatrix(tangent, this.firstBlocks[s]);
    const elements = new Elements(space);
    const local = new Float64Array(((elements.maxNodes + MAX_NODES) * dofsPerNode) ** 2);
    const slopes = new Float64Array(elements.maxNodes * dofsPerNode * dimension);
    for (const element of this.interfaceElements) {
      const width = element.blocks.length * dofsPerNode;
      const rate = rates[element.solid];
      local.fill(0, 0, width ** 2);
      for (const point of element.wet) this.addWetPoint(point, rate, slopes, local, width);
      for (const { point, index, share } of element.closed) {
        const { values, nodeCount } = elements.of(element.volumeCell).evaluateAt(space.walls[index].position);
        const pressures = values.subarray(0, nodeCount).map((value) => share * value);
        this.addClosedPoint(point, rate, pressures, local, width);
      }
      matrix.addDense(element.blocks, local);
    }
    for (let block = space.dofSetCount; block < matrix.blockCount; block++)
      matrix.values[matrix.offset(block, block) + dofsPerNode ** 2 - 1] = one;
    for (const [s, { skin }] of walls.entries())
      for (const { unknown } of skin.body.discretisation.dirichlet) matrix.replaceRow(this.indexOf(s, unknown), one);
    return matrix;
  }

  /**
   * For the wall's velocity g, Nitsche's terms add −B g to the fluid's residual and −Bᵀ (u, −p) + A g to the solid's. A
   * point on a fluid front (facet −1) displaces no fluid and takes no load.
   */
  private addWetPoint(point: WetPoint, rate: number, slopes: Float64Array, local: Float64Array, width: number): void {
    const { walls, dimension, dofsPerNode } = this.wet.space;
    const { shape, facet, index, loadShare } = point;
    const penalty = this.nitsche.loadDerivative(walls[index], slopes);
    const first = width - shape.length * dofsPerNode;
    for (let a = 0; a < shape.length; a++) {
      for (let l = 0, own = first + a * dofsPerNode; l < dimension; l++, own++) {
        for (let i = 0; i < first; i++) {
          const slope = shape[a] * slopes[i * dimension + l];
          const isPressure = i % dofsPerNode === dimension;
          if (facet >= 0 || !isPressure) local[i * width + own] -= rate * slope;
          if (facet >= 0) local[own * width + i] += loadShare * (isPressure ? slope : -slope);
        }
        for (let b = 0; facet >= 0 && b < shape.length; b++)
          for (let k = 0; k < dimension; k++)
            local[own * width + first + b * dofsPerNode + k] +=
              loadShare * rate * penalty[l * dimension + k] * shape[a] * shape[b];
      }
    }
  }

  /** `pressures` holds the derivative of the point's pressure by that of each DoF set. */
  private addClosedPoint(
    { shape, area }: ClosedPoint,
    rate: number,
    pressures: Float64Array,
    local: Float64Array,
    width: number,
  ): void {
    const { dimension, dofsPerNode } = this.wet.space;
    for (let a = 0; a < shape.length; a++) {
      for (let l = 0, own = (pressures.length + a) * dofsPerNode; l < dimension; l++, own++) {
        for (let dofSet = 0, i = dimension; dofSet < pressures.length; dofSet++, i += dofsPerNode) {
          const slope = shape[a] * area[l] * pressures[dofSet];
          local[own * width + i] += slope;
          local[i * width + own] -= rate * slope;
        }
      }
    }
  }

  private interfaceElementsOf(solid: number): InterfaceElement[] {
    const { space, walls } = this.wet;
    const byCell = new Map<number, InterfaceElement[]>();
    const elementAt = (index: number, nodes: ArrayLike<number>): InterfaceElement => {
      const { volumeCell } = space.walls[index];
      const known = byCell.get(volumeCell) ?? [];
      byCell.set(volumeCell, known);
      const found = known.find((element) => element.nodes === nodes);
      if (found) return found;
      const blocks = [...space.dofSetsOf(volumeCell), ...Array.from(nodes, (node) => this.firstBlocks[solid] + node)];
      return known[known.push({ solid, volumeCell, nodes, blocks, wet: [], closed: [] }) - 1];
    };
    const isOwn = ({ index }: { index: number }): boolean => space.walls[index].volumeCell >= 0;
    for (const point of walls[solid].wet.filter(isOwn)) elementAt(point.index, point.nodes).wet.push(point);
    for (const point of walls[solid].closed)
      for (const entry of point.stencil.filter(isOwn))
        elementAt(entry.index, point.nodes).closed.push({ point, ...entry });
    return [...byCell.values()].flat();
  }
}
