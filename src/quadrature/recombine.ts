/**
 * Carathéodory's theorem as an algorithm. Given columns of `rows` numbers and a positive mass for each, it moves mass
 * along null vectors until at most `rows` masses are left, with Σ mass · column unchanged, no mass negative, and their
 * sum no larger. It overwrites both arguments.
 */
export function recombine(columns: Float64Array, rows: number, masses: Float64Array): void {
  const order = Int32Array.from(masses, (_, j) => j);
  const rank = eliminate(columns, rows, order);
  backSubstitute(columns, rows, rank);
  // Now column j ≥ rank holds its own coefficients in the first `rank` columns, which are the basis.
  for (let last = order.length - 1; last >= rank; last--) {
    const emptied = shiftMass(columns.subarray(last * rows, last * rows + rank), order, last, masses);
    if (emptied < rank) exchange(columns, rows, rank, order, last, emptied);
  }
}

/**
 * Gaussian elimination by column operations, each row's largest entry being its pivot, so that it is stable however
 * nearly the rows depend on each other. Leaves multiplier k of each column in its entry k, and returns the rank.
 */
function eliminate(columns: Float64Array, rows: number, order: Int32Array): number {
  // Row by row, what is left of each pivot column. Crout's order of work makes every update a dot product.
  const lower = new Float64Array(rows * rows);
  const products = new Float64Array(Math.max(rows, order.length));
  let rank = 0;
  for (let row = 0; row < rows && rank < order.length; row++) {
    dotProducts(columns, rows, rank, order.length, lower.subarray(row * rows), 0, rank, products);
    for (let j = rank; j < order.length; j++) columns[j * rows + row] -= products[j];
    const best = largestInRow(columns, rows, row, rank, order.length);
    const pivot = columns[best * rows + row];
    if (pivot === 0) continue;
    swapColumns(columns, rows, order, rank, best);
    dotProducts(lower, rows, row + 1, rows, columns.subarray(rank * rows), 0, rank, products);
    for (let i = row + 1; i < rows; i++) lower[i * rows + rank] = columns[rank * rows + i] - products[i];
    for (let j = rank + 1; j < order.length; j++) columns[j * rows + rank] = columns[j * rows + row] / pivot;
    rank++;
  }
  return rank;
}

function backSubstitute(columns: Float64Array, rows: number, rank: number): void {
  const count = columns.length / rows;
  const multipliers = new Float64Array(rank);
  const products = new Float64Array(count);
  for (let k = rank - 2; k >= 0; k--) {
    for (let i = k + 1; i < rank; i++) multipliers[i] = columns[i * rows + k];
    dotProducts(columns, rows, rank, count, multipliers, k + 1, rank, products);
    for (let j = rank; j < count; j++) columns[j * rows + k] -= products[j];
  }
}

/** products[j] = Σ lines[j · stride + i] · vector[i] over from ≤ i < to, for first ≤ j < end, four lines at a time. */
function dotProducts(
  lines: Float64Array,
  stride: number,
  first: number,
  end: number,
  vector: Float64Array,
  from: number,
  to: number,
  products: Float64Array,
): void {
  let j = first;
  for (; j + 4 <= end; j += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let i = from, at = j * stride + from; i < to; i++, at++) {
      const entry = vector[i];
      a += entry * lines[at];
      b += entry * lines[at + stride];
      c += entry * lines[at + 2 * stride];
      d += entry * lines[at + 3 * stride];
    }
    products[j] = a;
    products[j + 1] = b;
    products[j + 2] = c;
    products[j + 3] = d;
  }
  for (; j < end; j++) {
    let sum = 0;
    for (let i = from; i < to; i++) sum += vector[i] * lines[j * stride + i];
    products[j] = sum;
  }
}

/** Trades the mass of column `last` against the basis until one mass is zero, and returns that one's place. */
function shiftMass(coefficients: Float64Array, order: Int32Array, last: number, masses: Float64Array): number {
  let sum = 0;
  for (const coefficient of coefficients) sum += coefficient;
  // The way that lowers the total mass. Between equal columns either will do; the margin keeps rounding from choosing.
  const direction = sum < 1.001 ? 1 : -1;
  let step = direction > 0 ? masses[order[last]] : Infinity;
  let emptied = last;
  for (let k = 0; k < coefficients.length; k++) {
    const loss = -direction * coefficients[k];
    if (loss > 0 && masses[order[k]] < step * loss) {
      step = masses[order[k]] / loss;
      emptied = k;
    }
  }
  for (let k = 0; k < coefficients.length; k++) {
    masses[order[k]] = Math.max(0, masses[order[k]] + direction * step * coefficients[k]);
  }
  masses[order[last]] -= direction * step;
  masses[order[emptied]] = 0;
  return emptied;
}

/** Replaces an emptied column of the basis by the one that needs it most, which keeps all multipliers within 1. */
function exchange(
  columns: Float64Array,
  rows: number,
  rank: number,
  order: Int32Array,
  last: number,
  emptied: number,
): void {
  swapColumns(columns, rows, order, last, largestInRow(columns, rows, emptied, rank, last + 1));
  const pivot = columns[last * rows + emptied];
  for (let j = rank; j < last; j++) {
    const multiplier = columns[j * rows + emptied] / pivot;
    subtract(columns, j * rows, last * rows, rank, multiplier);
    columns[j * rows + emptied] = multiplier;
  }
  order[emptied] = order[last];
}

function largestInRow(columns: Float64Array, rows: number, row: number, from: number, to: number): number {
  let best = from;
  for (let j = from + 1; j < to; j++) {
    if (Math.abs(columns[j * rows + row]) > Math.abs(columns[best * rows + row])) best = j;
  }
  return best;
}

function swapColumns(columns: Float64Array, rows: number, order: Int32Array, a: number, b: number): void {
  for (let i = 0; i < rows; i++) {
    const entry = columns[a * rows + i];
    columns[a * rows + i] = columns[b * rows + i];
    columns[b * rows + i] = entry;
  }
  [order[a], order[b]] = [order[b], order[a]];
}

function subtract(values: Float64Array, to: number, from: number, count: number, factor: number): void {
  for (let i = 0; i < count; i++) values[to + i] -= factor * values[from + i];
}
