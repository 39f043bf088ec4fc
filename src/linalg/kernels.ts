import { SolveError } from "../platform/errors.js";
import { compile, instantiate, type Program, type SharedMemory, sharedMemory } from "../platform/team.js";
import { KERNELS } from "./kernels.generated.js";

/** A byte offset in the kernels' memory. */
export type Address = number;

/** Of the factors. Matrices and vectors are always in double precision. */
export type Precision = "single" | "double";
export const REAL_BYTES: Readonly<Record<Precision, number>> = { single: 4, double: 8 };

/** The exports of assembly/index.ts, which are described there, but for the tasks that a team calls by name. */
export interface Kernels {
  bindMatrix(count: number, size: number, starts: Address, columns: Address, mirror: Address, values: Address): void;
  bindTree(order: Address, rank: Address, pivots: Address, children: Address, starts: Address, lists: Address): void;
  bindStorage(records: Address, partCount: number, desks: Address, deskBytes: number): void;
  bindPart(index: number, fronts: Address, frontCount: number, start: Address, end: Address): void;
  deskBytes(unknowns: number): number;
  recordBytes(fronts: number, parts: number): number;
  roundToPowersOfTwo(scales: Address, count: number): void;
  beginWork(thread: number, start: Address, bytes: number): void;
  openFront(part: number, front: number): boolean;
  nextPanel(): number;
  closeFront(part: number, front: number, isRoot: boolean): number;
  smallestPivot(part: number): number;
  permuteIn(b: Address, source: Address, factor: number): void;
  substituteCrown(subtrees: number, b: Address, x: Address): void;
  addPermuted(target: Address, x: Address, factor: number): number;
}

export interface KernelProgram extends Program {
  readonly exports: Kernels;
}

/** The outcomes of kernels that otherwise return the unknown at which they broke down. */
export const DONE = -1;
export const OUT_OF_ROOM = -2;
export const OUT_OF_BALANCE = -3;

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
/** One page short of 4 GB, so that the end of an array is an address too. */
export const MOST_BYTES = 2 ** 32 - PAGE_BYTES;

const modules: Partial<Record<Precision, object>> = {};

/** The kernels with a memory of their own, handed out from the bottom up. */
export class Workspace {
  readonly memory: SharedMemory = sharedMemory();
  /** Below this are the records of assembly/records.ts. */
  readonly bottom: Address = 1024;
  /** The next free address. Setting it back frees everything above. */
  top: Address = this.bottom;
  private readonly programs: Partial<Record<Precision, KernelProgram>> = {};

  program(precision: Precision): KernelProgram {
    modules[precision] ??= compile(KERNELS[precision]);
    this.programs[precision] ??= instantiate(modules[precision], this.memory) as KernelProgram;
    return this.programs[precision];
  }

  reserve(bytes: number): Address {
    const start = Math.ceil(this.top / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const end = start + bytes;
    const { memory } = this;
    if (end > MOST_BYTES) throw outOfMemory(end, "it cannot use more than 4 GB");
    if (end > memory.buffer.byteLength) {
      try {
        memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
      } catch {
        throw outOfMemory(end, "this machine refused that");
      }
    }
    this.top = end;
    return start;
  }

  store(integers: Int32Array): Address {
    const address = this.reserve(integers.byteLength);
    this.integers(address, integers.length).set(integers);
    return address;
  }

  integers(address: Address, count: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, count);
  }

  reals(address: Address, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }
}

function outOfMemory(bytes: number, limit: string): SolveError {
  const needed = (Math.ceil((10 * bytes) / 2 ** 30) / 10).toFixed(1);
  return new SolveError(`The linear solver needs ${needed} GB of memory, and ${limit}. Use a coarser grid or mesh.`);
}
