import { SolveError } from "../platform/errors.js";
import { kernelsBase64 } from "./kernels.generated.js";

/** A byte offset in the kernels' memory. */
export type Address = number;

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** The exports of assembly/index.ts, which are described there. */
export interface Kernels {
  readonly memory: Memory;
  readonly smallestPivot: { readonly value: number };
  firstFreeAddress(): Address;
  bindMatrix(count: number, size: number, starts: Address, columns: Address, mirror: Address, values: Address): void;
  bindTree(count: number, order: Address, pivots: Address, children: Address, starts: Address, lists: Address): void;
  bindStorage(fronts: Address, places: Address, workStart: Address, factorStart: Address, end: Address): void;
  equilibrate(rowScale: Address, columnScale: Address, scratch: Address): number;
  factorise(): number;
  factoriseFront(front: Address, size: number, summed: number, rows: Address, columns: Address): number;
  substitute(b: Address, x: Address, local: Address): void;
  residual(b: Address, x: Address, r: Address, floor: number): number;
}

/** `factorise` returns this when delayed pivots have outgrown its storage. */
export const OUT_OF_ROOM = -2;

// TypeScript declares WebAssembly only together with the browser's document.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
/** One page short of 4 GB, so that the end of an array is an address too. */
export const MOST_BYTES = 2 ** 32 - PAGE_BYTES;

let compiled: object | undefined;

/** An instance of the kernels with a memory of its own, handed out from the bottom up. */
export class Workspace {
  readonly kernels: Kernels;
  /** The first address that the kernels leave free. */
  readonly bottom: Address;
  /** The next free address. Setting it back frees everything above. */
  top: Address;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(kernelsBase64), (letter) => letter.charCodeAt(0)));
    this.kernels = new WebAssembly.Instance(compiled).exports;
    this.bottom = this.kernels.firstFreeAddress();
    this.top = this.bottom;
  }

  /** Makes earlier views invalid, but not earlier addresses. */
  reserve(bytes: number): Address {
    const start = Math.ceil(this.top / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const end = start + bytes;
    const { memory } = this.kernels;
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
    return new Int32Array(this.kernels.memory.buffer, address, count);
  }

  reals(address: Address, count: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, address, count);
  }
}

function outOfMemory(bytes: number, limit: string): SolveError {
  const needed = (Math.ceil((10 * bytes) / 2 ** 30) / 10).toFixed(1);
  return new SolveError(`The linear solver needs ${needed} GB of memory, and ${limit}. Use a coarser grid or mesh.`);
}
