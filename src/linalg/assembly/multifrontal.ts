// The numerical factorisation: each front is assembled, partly factorised and handed to its parent. An unknown without
// a stable pivot is delayed: it stays in the Schur complement, and the parent's front grows by it.
import { addReals, copyReals, integer, integerAt, real, realAt, setInteger, setReal } from "./arrays";
import { factoriseFront } from "./dense";
import { blockColumns, blockCount, blockSize, mirror, rowStart, values } from "./matrix";

/** What the factorisation leaves of one front: 24 bytes, as ../factors.ts reserves. */
@unmanaged
class Front {
  size: i32;
  /** How many unknowns were fully summed, and how many of those were eliminated. */
  summed: i32;
  pivots: i32;
  /** The front whose Schur complement lies under this one's on the stack. */
  under: i32;
  /** The unknown of each row, followed by the columns of L below the diagonal. */
  rows: usize;
  /** The unknown of each column, followed by the rows of U from last to first. */
  columns: usize;
}

// The assembly tree of ../assembly-tree.ts.
export let frontCount: i32 = 0;
let order: usize = 0;
let pivotStart: usize = 0;
let childCount: usize = 0;
let borderStart: usize = 0;
let borders: usize = 0;

let records: usize = 0;
/** Where each unknown's row and column lie in the current front, or -1 for a column that has been eliminated. */
let rowPlace: usize = 0;
let columnPlace: usize = 0;
let runs: usize = 0;
/** The stack of Schur complements grows down from the end of the work area, towards the front at its start. */
let work: usize = 0;
let workEnd: usize = 0;
export let storageEnd: usize = 0;
let stackTop: usize = 0;

/** L grows up and U grows down in the storage, so that each substitution reads one ascending stream. */
let lowerEnd: usize = 0;
let upperStart: usize = 0;

export let smallestPivot: f64 = 0;

// The outcomes of `factorise` other than an unknown; see ../kernels.ts.
const DONE = -1;
const OUT_OF_ROOM = -2;

export function bindTree(count: i32, blocks: usize, pivots: usize, children: usize, starts: usize, lists: usize): void {
  frontCount = count;
  order = blocks;
  pivotStart = pivots;
  childCount = children;
  borderStart = starts;
  borders = lists;
}

/** `places` holds four integers for each unknown. The factors follow the work area. */
export function bindStorage(fronts: usize, places: usize, workStart: usize, factorStart: usize, end: usize): void {
  records = fronts;
  rowPlace = places;
  columnPlace = integerAt(rowPlace, blockCount * blockSize);
  runs = integerAt(columnPlace, blockCount * blockSize);
  work = workStart;
  workEnd = factorStart;
  storageEnd = end;
}

export function frontAt(index: i32): Front {
  return changetype<Front>(records + usize(index) * offsetof<Front>());
}

/** The room that a front's row labels or column labels take. */
export function labelReals(size: i32): i32 {
  return (size + 1) >> 1;
}

/** Sets the front's sizes and its place on the stack; its children are the fronts on top of that. */
function measure(index: i32): void {
  const front = frontAt(index);
  front.summed = (integer(pivotStart, index + 1) - integer(pivotStart, index)) * blockSize;
  front.under = index - 1;
  for (let c = 0; c < integer(childCount, index); c++) {
    const child = frontAt(front.under);
    front.summed += child.summed - child.pivots;
    front.under = child.under;
  }
  front.size = front.summed + (integer(borderStart, index + 1) - integer(borderStart, index)) * blockSize;
}

function place(front: Front, at: i32, row: i32, column: i32): void {
  setInteger(front.rows, at, row);
  setInteger(front.columns, at, column);
  setInteger(rowPlace, row, at);
  setInteger(columnPlace, column, at);
}

function placeBlocks(front: Front, at: i32, blocks: usize, first: i32, end: i32): i32 {
  for (let b = first; b < end; b++) {
    const unknown = integer(blocks, b) * blockSize;
    for (let i = 0; i < blockSize; i++) place(front, at++, unknown + i, unknown + i);
  }
  return at;
}

/** Lays out the front's own unknowns, then those that its children delayed, then its border. */
function label(index: i32): void {
  const front = frontAt(index);
  let at = placeBlocks(front, 0, order, integer(pivotStart, index), integer(pivotStart, index + 1));
  for (let c = index - 1; c !== front.under; c = frontAt(c).under) {
    const child = frontAt(c);
    for (let i = child.pivots; i < child.summed; i++) {
      place(front, at++, integer(child.rows, i), integer(child.columns, i));
    }
  }
  placeBlocks(front, at, borders, integer(borderStart, index), integer(borderStart, index + 1));
}

function copyBlock(target: usize, size: i32, at: i32): void {
  const width = blockSize;
  const source = realAt(values, at * width * width);
  for (let i = 0; i < width; i++) {
    for (let j = 0; j < width; j++) setReal(target, j * size + i, real(source, i * width + j));
  }
}

/** Copies in the matrix's rows and columns of the front's own blocks, as far as no earlier front has taken them. */
function assembleEntries(index: i32, size: i32): void {
  const first = integer(pivotStart, index);
  const end = integer(pivotStart, index + 1);
  const own = (end - first) * blockSize;
  for (let p = first; p < end; p++) {
    const block = integer(order, p);
    const row = (p - first) * blockSize;
    for (let at = integer(rowStart, block); at < integer(rowStart, block + 1); at++) {
      const column = integer(columnPlace, integer(blockColumns, at) * blockSize);
      // A block that an earlier front took has no place here, or one among the delayed unknowns.
      if (column < 0 || (column >= own && column < frontAt(index).summed)) continue;
      copyBlock(realAt(work, column * size + row), size, at);
      if (column >= own) copyBlock(realAt(work, row * size + column), size, integer(mirror, at));
    }
  }
}

/** Lists the runs of rows that are consecutive in the front too, as (place, length), and returns the list's end. */
function findRuns(rows: usize, count: i32): usize {
  let run = runs;
  for (let i = 0; i < count; run += 8) {
    const first = integer(rowPlace, integer(rows, i));
    let length = 1;
    while (++i < count && integer(rowPlace, integer(rows, i)) === first + length) length++;
    setInteger(run, 0, first);
    setInteger(run, 1, length);
  }
  return run;
}

/** Pops a child's Schur complement and adds it to the front. */
function extendAdd(child: Front, size: i32): void {
  const count = child.size - child.pivots;
  const runsEnd = findRuns(integerAt(child.rows, child.pivots), count);
  let source = stackTop;
  for (let j = child.pivots; j < child.size; j++) {
    const column = realAt(work, integer(columnPlace, integer(child.columns, j)) * size);
    for (let run = runs; run < runsEnd; run += 8) {
      const length = integer(run, 1);
      addReals(realAt(column, integer(run, 0)), source, length);
      source = realAt(source, length);
    }
  }
  stackTop = source;
}

function storeLower(front: Front): void {
  const size = front.size;
  let target = realAt(front.rows, labelReals(size));
  for (let k = 0; k < front.pivots; k++) {
    copyReals(target, realAt(work, k * size + k + 1), size - k - 1);
    target = realAt(target, size - k - 1);
  }
  lowerEnd = target;
}

/** Moves the column labels down too, now that the length of what follows them is known. */
function storeUpper(front: Front): void {
  const size = front.size;
  const stride = usize(size) << 3;
  upperStart -= usize(labelReals(size) + (front.pivots * (2 * size - front.pivots + 1)) / 2) << 3;
  memory.copy(upperStart, front.columns, usize(size) << 2);
  front.columns = upperStart;
  let target = realAt(upperStart, labelReals(size));
  for (let k = front.pivots - 1; k >= 0; k--) {
    let source = realAt(work, k * size + k);
    smallestPivot = min(smallestPivot, abs(load<f64>(source)));
    for (let j = k; j < size; j++, target += 8, source += stride) store<f64>(target, load<f64>(source));
    setInteger(columnPlace, integer(front.columns, k), -1);
  }
}

function pushComplement(front: Front): void {
  const count = front.size - front.pivots;
  for (let j = front.size - 1; j >= front.pivots; j--) {
    stackTop -= usize(count) << 3;
    copyReals(stackTop, realAt(work, j * front.size + front.pivots), count);
  }
}

/** Whether so many reals fit between two addresses. The count is a float so that it cannot overflow. */
function fits(count: f64, start: usize, end: usize): bool {
  return 8 * count <= f64(end - start);
}

/** Returns DONE, OUT_OF_ROOM, or an unknown that no equation determines. */
export function factorise(): i32 {
  lowerEnd = workEnd;
  upperStart = storageEnd;
  stackTop = workEnd;
  smallestPivot = f64.MAX_VALUE;
  for (let index = 0; index < frontCount; index++) {
    measure(index);
    const front = frontAt(index);
    const size = front.size;
    const mostFactors = f64(front.summed) * f64(2 * size - front.summed);
    if (!fits(f64(size) * f64(size + 4), work, stackTop)) return OUT_OF_ROOM;
    if (!fits(mostFactors + f64(size + 1), lowerEnd, upperStart)) return OUT_OF_ROOM;
    front.rows = lowerEnd;
    front.columns = upperStart - (usize(size) << 2);

    label(index);
    memory.fill(work, 0, usize(size * size) << 3);
    assembleEntries(index, size);
    for (let c = index - 1; c !== front.under; c = frontAt(c).under) extendAdd(frontAt(c), size);
    front.pivots = factoriseFront(work, size, front.summed, front.rows, front.columns);
    if (front.summed === size && front.pivots < size) return integer(front.columns, front.pivots);

    storeLower(front);
    storeUpper(front);
    // The complement may overwrite the front's end: the last column moves first, and each moves clear of itself.
    pushComplement(front);
  }
  return DONE;
}
