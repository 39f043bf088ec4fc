import { assemblyTree, type FactorCost, factorCost, mirrorBlocks } from "./assembly-tree.js";
import type { BlockMatrix, BlockPattern } from "./block-matrix.js";
import { type Address, MOST_BYTES, OUT_OF_ROOM, type Workspace } from "./kernels.js";
import { nestedDissection } from "./nested-dissection.js";

/** The size of a `Front` in assembly/multifrontal.ts. */
const FRONT_BYTES = 24;
/** Room for delayed pivots, as a multiple of the storage without them. Pages that stay untouched cost nothing. */
const FIRST_HEADROOM = 1.25;

/** The vectors of a solve. With the scales R and C, the system that is factorised is (R A C) (C⁻¹ x) = R b. */
const VECTORS = ["rowScale", "columnScale", "rightHandSide", "solution", "residual", "correction", "local"] as const;
type VectorName = (typeof VECTORS)[number];

/** The analysis of one pattern, and the scaled matrix and LU factors that last had it, in a workspace. */
export class Factors {
  readonly size: number;
  private readonly blockSize: number;
  private readonly pattern: BlockPattern;
  private readonly cost: FactorCost;
  private readonly vectors: Record<VectorName, Address>;
  private readonly values: Address;
  private readonly fronts: Address;
  private readonly places: Address;
  private readonly storage: Address;
  private headroom = FIRST_HEADROOM;

  /** Takes over the whole workspace. */
  constructor(
    private readonly workspace: Workspace,
    { pattern, size, blockCount, blockSize, values }: BlockMatrix,
    positions: Float64Array,
  ) {
    const { kernels } = workspace;
    const mirror = mirrorBlocks(pattern);
    const tree = assemblyTree(pattern, nestedDissection(pattern, positions));
    this.size = size;
    this.blockSize = blockSize;
    this.pattern = { rowStart: pattern.rowStart.slice(), columns: pattern.columns.slice() };
    this.cost = factorCost(tree, blockSize);

    workspace.top = workspace.bottom;
    const store = (integers: Int32Array): Address => workspace.store(integers);
    this.values = workspace.reserve(values.byteLength);
    kernels.bindMatrix(
      blockCount,
      blockSize,
      store(pattern.rowStart),
      store(pattern.columns),
      store(mirror),
      this.values,
    );
    const { order, pivotStart, childCount, borderStart, borders } = tree;
    const frontCount = childCount.length;
    kernels.bindTree(
      frontCount,
      store(order),
      store(pivotStart),
      store(childCount),
      store(borderStart),
      store(borders),
    );
    const vectors = VECTORS.map((name) => [name, workspace.reserve(8 * size)]);
    this.vectors = Object.fromEntries(vectors);
    this.fronts = workspace.reserve(FRONT_BYTES * frontCount);
    this.places = workspace.reserve(4 * 4 * size);
    this.storage = workspace.reserve(0);
  }

  hasPatternOf({ pattern, blockSize }: BlockMatrix): boolean {
    const { rowStart, columns } = this.pattern;
    return blockSize === this.blockSize && equal(pattern.rowStart, rowStart) && equal(pattern.columns, columns);
  }

  /** Scales and factorises a matrix with this pattern. Returns the unknown at which that breaks down, or -1. */
  compute({ values }: BlockMatrix): number {
    const { workspace, vectors } = this;
    workspace.reals(this.values, values.length).set(values);
    const faulty = workspace.kernels.equilibrate(vectors.rowScale, vectors.columnScale, vectors.local);
    if (faulty >= 0) return faulty;
    const mostHeadroom =
      (MOST_BYTES - this.storage - 1024) / (8 * (this.cost.work + this.cost.entries + this.cost.labels));
    this.headroom = Math.max(1, Math.min(this.headroom, mostHeadroom));
    for (;;) {
      this.reserveStorage();
      const outcome = workspace.kernels.factorise();
      if (outcome !== OUT_OF_ROOM) return outcome;
      // The last try takes all the memory that there is; the one after it is refused.
      this.headroom = this.headroom < mostHeadroom ? Math.min(2 * this.headroom, mostHeadroom) : 2 * this.headroom;
    }
  }

  get smallestPivot(): number {
    return this.workspace.kernels.smallestPivot.value;
  }

  /** A view that is valid until the next `compute`. */
  vector(name: VectorName): Float64Array {
    return this.workspace.reals(this.vectors[name], this.size);
  }

  /** Solves for the vector `residual`, and destroys it. */
  substituteInto(name: "solution" | "correction"): void {
    this.workspace.kernels.substitute(this.vectors.residual, this.vectors[name], this.vectors.local);
  }

  /** Sets r = b - A x and returns the backward error, max |r| / (|A| |x| + |b| + floor) over the rows. */
  updateResidual(floor: number): number {
    const { rightHandSide, solution, residual } = this.vectors;
    return this.workspace.kernels.residual(rightHandSide, solution, residual, floor);
  }

  private reserveStorage(): void {
    const { workspace, cost, headroom } = this;
    workspace.top = this.storage;
    const workBytes = 8 * Math.ceil(headroom * cost.work);
    const work = workspace.reserve(workBytes + 8 * Math.ceil(headroom * (cost.entries + cost.labels)));
    workspace.kernels.bindStorage(this.fronts, this.places, work, work + workBytes, workspace.top);
  }
}

function equal(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
