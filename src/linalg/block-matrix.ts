/** Which blocks of a square matrix are stored: compressed rows, columns ascending, structurally symmetric. */
export interface BlockPattern {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** Groups of blocks that all couple with each other, such as the nodes of each element. */
export interface Cliques {
  readonly start: ArrayLike<number>;
  readonly members: ArrayLike<number>;
}

/** The pattern that holds the diagonal and every pair within a clique. */
export function patternOfCliques(blockCount: number, { start, members }: Cliques): BlockPattern {
  const cliqueCount = start.length - 1;
  const firstUse = new Int32Array(blockCount + 1);
  let bound = blockCount;
  for (let c = 0; c < cliqueCount; c++) bound += (start[c + 1] - start[c]) ** 2;
  for (let m = 0; m < start[cliqueCount]; m++) firstUse[members[m] + 1]++;
  for (let row = 0; row < blockCount; row++) firstUse[row + 1] += firstUse[row];
  const uses = new Int32Array(firstUse[blockCount]);
  const nextUse = firstUse.slice();
  for (let c = 0; c < cliqueCount; c++) {
    for (let m = start[c]; m < start[c + 1]; m++) uses[nextUse[members[m]]++] = c;
  }

  const rowStart = new Int32Array(blockCount + 1);
  const columns = new Int32Array(bound);
  const lastRow = new Int32Array(blockCount).fill(-1);
  let end = 0;
  for (let row = 0; row < blockCount; row++) {
    lastRow[row] = row;
    columns[end++] = row;
    for (let use = firstUse[row]; use < firstUse[row + 1]; use++) {
      for (let m = start[uses[use]]; m < start[uses[use] + 1]; m++) {
        const column = members[m];
        if (lastRow[column] === row) continue;
        lastRow[column] = row;
        let at = end++;
        for (; at > rowStart[row] && columns[at - 1] > column; at--) columns[at] = columns[at - 1];
        columns[at] = column;
      }
    }
    rowStart[row + 1] = end;
  }
  return { rowStart, columns: columns.slice(0, end) };
}

/** A sparse matrix of dense row-major blocks. Unknown `k` of block `b` has the index `b * blockSize + k`. */
export class BlockMatrix {
  readonly blockCount: number;
  readonly size: number;
  readonly values: Float64Array;

  constructor(
    readonly pattern: BlockPattern,
    readonly blockSize: number,
  ) {
    this.blockCount = pattern.rowStart.length - 1;
    this.size = this.blockCount * blockSize;
    this.values = new Float64Array(pattern.columns.length * blockSize * blockSize);
  }

  /** Where the block starts in `values`. It must be in the pattern. */
  offset(row: number, column: number): number {
    const { rowStart, columns } = this.pattern;
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      if (columns[at] === column) return at * this.blockSize * this.blockSize;
    }
    throw new RangeError(`Block (${row}, ${column}) is not in the pattern.`);
  }

  /** Adds a dense row-major matrix whose rows and columns are the unknowns of `blocks`, block by block. */
  addDense(blocks: ArrayLike<number>, dense: Float64Array): void {
    const { blockSize, values } = this;
    const width = blocks.length * blockSize;
    for (let i = 0; i < blocks.length; i++) {
      for (let j = 0; j < blocks.length; j++) {
        let target = this.offset(blocks[i], blocks[j]);
        for (let r = 0; r < blockSize; r++) {
          const source = (i * blockSize + r) * width + j * blockSize;
          for (let c = 0; c < blockSize; c++) values[target++] += dense[source + c];
        }
      }
    }
  }

  /** product = A x */
  multiply(x: Float64Array, product: Float64Array): void {
    const { blockSize, values } = this;
    const { rowStart, columns } = this.pattern;
    for (let row = 0; row < this.blockCount; row++) {
      for (let r = 0; r < blockSize; r++) {
        let sum = 0;
        for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
          const entry = (at * blockSize + r) * blockSize;
          const first = columns[at] * blockSize;
          for (let c = 0; c < blockSize; c++) sum += values[entry + c] * x[first + c];
        }
        product[row * blockSize + r] = sum;
      }
    }
  }
}
