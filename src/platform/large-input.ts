/** Thrown at input that might fill the JavaScript heap, if the process has asked for that. Nothing is written by then. */
export class LargeInput extends Error {}

/** In bytes. Parsed JSON takes the most for its file's size. A cut cell takes about 4 kB, and a run keeps two cuts. */
const HEAP_PER = { fileByte: 20, cell: 8000 };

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
