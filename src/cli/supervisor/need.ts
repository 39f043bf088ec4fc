// V8 aborts a process whose heap is full, with a stack trace, and only another process can do better. That costs a second
// start of Node and 40 MB, so the command runs under a supervisor only where it may need one.
import { getHeapStatistics } from "node:v8";
import { admitCells, stopAtInputOver } from "../../platform/large-input.js";
import { addressBytes } from "../../platform/machine.js";

/** Node's default on a machine of 4 GB or more. Matrices and fields lie outside the heap. */
const AMPLE_HEAP_BYTES = 2 ** 31;

/** Where it is not needed from the start, large input throws a `LargeInput`: here, or when it is read. */
export function needsSupervisor({ cells }: { cells?: string }): boolean {
  const heapBytes = getHeapStatistics().heap_size_limit;
  if (heapBytes < AMPLE_HEAP_BYTES || Number.isFinite(addressBytes())) return true;
  stopAtInputOver(heapBytes);
  if (cells) admitCells(cells.split(",").reduce((count, along) => count * Number(along), 1));
  return false;
}
