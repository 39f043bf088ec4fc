/** Thrown at input that might fill the JavaScript heap, if the process has asked for that. Nothing is written by then. */
export class LargeInput extends Error {}

/** Generous bounds on the heap that input takes, in bytes. A cut cell takes about 4 kB, and a whole one next to none. */
const HEAP_PER = { fileByte: 250, cell: 8000 };

let heapBytes = Number.POSITIVE_INFINITY;

export function stopAtInputOver(bytesOfHeap: number): void {
  heapBytes = bytesOfHeap;
}

/** Before a file is read. A pipe has no size, and after it nothing stops, because it could not be read again. */
export function admitFile(bytes: number): void {
  if (bytes === 0) heapBytes = Number.POSITIVE_INFINITY;
  if (HEAP_PER.fileByte * bytes > heapBytes) throw new LargeInput();
}

/** Before a grid is cut. */
export function admitCells(count: number): void {
  if (HEAP_PER.cell * count > heapBytes) throw new LargeInput();
}
