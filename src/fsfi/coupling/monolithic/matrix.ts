import { Elements } from "../../../fluid/elements/elements.js";
import type { CoupledFace } from "../../../fluid/necks/plate-coupling.js";
import type { FluidSpace } from "../../../fluid/space/fluid-space.js";
import type { NitscheTerms } from "../../../fluid/terms/nitsche.js";
import type { CrackFlow, OpeningCoupling } from "../../../fracture/crack-flow/crack-flow.js";
import {
  BlockMatrix,
  type BlockPattern,
  cliquesOf,
  joinPatterns,
  patternOfCliques,
} from "../../../linalg/block-matrix.js";
import type { IndexMap } from "../../../linalg/distributed/index-map.js";
import { MAX_NODES } from "../../../mesh/elements/table.js";
import type { Junction } from "../../interface/closed-parts.js";
import type { HandOver } from "../../interface/hand-over.js";
import type { WetPoint } from "../../interface/solid-wall.js";
import type { WetInterface } from "../../interface/wet-interface.js";
import { GapTraction } from "./gap-traction.js";
import { PlateBlocks } from "./plate-blocks.js";

/** The wall points that couple the same blocks: one volume cell's DoF sets, then one solid facet's nodes. */
interface InterfaceElement {
  readonly solid: number;
  readonly volumeCell: number;
  readonly nodes: ArrayLike<number>;
  readonly blocks: readonly number[];
  readonly wet: WetPoint[];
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
  private readonly plates: PlateBlocks;
  private readonly interfaceElements: readonly InterfaceElement[];
  /** By solid and junction. */
  private readonly junctionWeights: readonly (readonly Map<number, number>[])[];
  private readonly pattern: BlockPattern;
  private readonly gapTraction: GapTraction;
  private readonly wet: WetInterface;

  constructor(
    { wet, junctions, flows }: HandOver,
    private readonly nitsche: NitscheTerms,
    private readonly fluid: BlockMatrix,
    plateFaces: readonly CoupledFace[],
  ) {
    const { space, walls } = wet;
    this.wet = wet;
    const firstBlocks = [space.dofSetCount];
    for (const { skin } of walls)
      firstBlocks.push(firstBlocks[firstBlocks.length - 1] + skin.body.discretisation.matrix.blockCount);
    const blockCount = firstBlocks[walls.length];
    this.firstBlocks = firstBlocks;
    this.plates = new PlateBlocks(wet, plateFaces, firstBlocks);
    this.indexMap = space.indexMap?.withReplicated(blockCount - space.dofSetCount);
    this.hasSolids = space.ranks.rank === space.ranks.size - 1;
    this.size = blockCount * space.dofsPerNode;
    this.positions = new Float64Array(blockCount * space.dimension);
    this.positions.set(space.positions);
    for (const [s, { skin }] of walls.entries()) {
      const { vertices } = skin.surface;
      const positions = skin.body.discretisation.atBlocks(vertices);
      this.positions.set(positions, firstBlocks[s] * space.dimension);
    }

    this.interfaceElements = walls.flatMap((_, s) => this.interfaceElementsOf(s));
    this.junctionWeights = junctions.map((own) => own.map((junction) => pressureWeights(space, junction)));
    const atJunctions = this.junctionWeights.flatMap((own, s) =>
      own.flatMap((weights, j) => {
        const block = firstBlocks[s] + Math.floor((flows[s] as CrackFlow).inflowUnknown(j) / space.dimension);
        return Array.from(weights.keys(), (dofSet) => [dofSet, block]);
      }),
    );
    const cliques = cliquesOf([...this.interfaceElements.map(({ blocks }) => blocks), ...atJunctions]);
    this.gapTraction = new GapTraction(wet, nitsche, firstBlocks);
    this.pattern = joinPatterns(blockCount, [
      { pattern: fluid.pattern, first: 0 },
      ...(this.hasSolids ? walls : []).map(({ skin }, s) => ({
        pattern: skin.body.discretisation.matrix.pattern,
        first: firstBlocks[s],
      })),
      { pattern: patternOfCliques(blockCount, cliques), first: 0 },
      { pattern: patternOfCliques(blockCount, cliquesOf(this.plates.cliques)), first: 0 },
      { pattern: patternOfCliques(blockCount, cliquesOf(this.gapTraction.cliques)), first: 0 },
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

  /** Takes each solid's tangent, its ∂v/∂u and the slopes at its junctions. The row of a Dirichlet unknown is that of the identity. */
  assemble(
    tangents: readonly BlockMatrix[],
    rates: readonly number[],
    couplings: readonly (readonly OpeningCoupling[])[],
  ): BlockMatrix {
    const { space, walls } = this.wet;
    const { dimension, dofsPerNode } = space;
    const matrix = new BlockMatrix(this.pattern, dofsPerNode);
    matrix.addMatrix(this.fluid, 0);
    const one = Number(this.hasSolids);
    if (this.hasSolids) for (const [s, tangent] of tangents.entries()) matrix.addMatrix(tangent, this.firstBlocks[s]);
    this.plates.addTo(matrix, rates);
    this.gapTraction.addTangent(rates, matrix);
    const elements = new Elements(space);
    const local = new Float64Array(((elements.maxNodes + MAX_NODES) * dofsPerNode) ** 2);
    const slopes = new Float64Array(elements.maxNodes * dofsPerNode * dimension);
    for (const element of this.interfaceElements) {
      const width = element.blocks.length * dofsPerNode;
      const rate = rates[element.solid];
      local.fill(0, 0, width ** 2);
      for (const point of element.wet) this.addWetPoint(point, rate, slopes, local, width);
      matrix.addDense(element.blocks, local);
    }
    for (const [s, own] of couplings.entries()) this.addJunctions(s, own, matrix);
    for (let block = space.dofSetCount; block < matrix.blockCount; block++)
      matrix.values[matrix.offset(block, block) + dofsPerNode ** 2 - 1] = one;
    for (const [s, { skin }] of walls.entries())
      for (const { unknown } of skin.body.discretisation.dirichlet) matrix.replaceRow(this.indexOf(s, unknown), one);
    return matrix;
  }

  /**
   * For the wall's velocity g, Nitsche's terms add −B g to the fluid's residual and −Bᵀ (u, −p) + A g to the solid's. A
   * point on a fluid front (facet −1) takes no load.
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
          local[i * width + own] -= rate * slope;
          if (facet >= 0) local[own * width + i] += loadShare * (isPressure ? slope : -slope);
        }
        for (let b = 0; facet >= 0 && b < shape.length; b++)
          for (let k = 0; k < dimension; k++)
            local[own * width + first + b * dofsPerNode + k] +=
              loadShare * rate * penalty[l * dimension + k] * shape[a] * shape[b];
      }
    }
  }

  /** Each junction's inflow is a sink in the continuity equations, and the grid's pressure enters that unknown's row. */
  private addJunctions(solid: number, couplings: readonly OpeningCoupling[], matrix: BlockMatrix): void {
    const { dimension, dofsPerNode } = this.wet.space;
    couplings.forEach(({ unknown, inflowSlope, pressureSlope }, j) => {
      const index = this.indexOf(solid, unknown);
      const [block, own] = [Math.floor(index / dofsPerNode), index % dofsPerNode];
      for (const [dofSet, weight] of this.junctionWeights[solid][j]) {
        matrix.values[matrix.offset(dofSet, block) + dimension * dofsPerNode + own] += weight * inflowSlope;
        matrix.values[matrix.offset(block, dofSet) + own * dofsPerNode + dimension] += weight * pressureSlope;
      }
    });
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
      return known[known.push({ solid, volumeCell, nodes, blocks, wet: [] }) - 1];
    };
    const isOwn = ({ index }: { index: number }): boolean => space.walls[index].volumeCell >= 0;
    for (const point of walls[solid].wet.filter(isOwn)) elementAt(point.index, point.nodes).wet.push(point);
    return [...byCell.values()].flat();
  }
}

/** By DoF set: its weight in the pressure at a junction, summed over the rank's own wall points. */
function pressureWeights(space: FluidSpace, { stencil }: Junction): Map<number, number> {
  const elements = new Elements(space);
  const weights = new Map<number, number>();
  for (const { point, share } of stencil) {
    if (space.walls[point.index].volumeCell < 0) continue;
    const { dofSets, values } = elements.at(space.walls[point.index]);
    for (const [node, dofSet] of dofSets.entries())
      weights.set(dofSet, (weights.get(dofSet) ?? 0) + share * values[node]);
  }
  return weights;
}
