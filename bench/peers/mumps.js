import { availableParallelism } from "node:os";
import { join } from "node:path";
import { writeEntries } from "./matrices.js";
import { here, median, scratch, timeProcess } from "./timing.js";

/** ICNTL(7): approximate minimum degree and fill, SCOTCH, and PORD. Debian's build has no METIS. */
const ORDERINGS = { AMD: 0, AMF: 2, SCOTCH: 3, PORD: 4 };

const driver = join(scratch, "mumps");
let isBuilt;

/** A small matrix is timed several times in one process, so that its first, cold time does not count. */
export const repeatsFor = ({ values }) => (values.length < 3e6 ? 5 : 1);

function hasMumps() {
  isBuilt ??= !!timeProcess("cc", ["-O2", here("mumps.c"), "-o", driver, "-ldmumps_seq", "-lopenblas", "-lm"]);
  if (!isBuilt) console.log("MUMPS is left out: it needs cc, libmumps-seq-dev and libopenblas-dev.");
  return isBuilt;
}

/**
 * Finds the ordering, and then the number of BLAS threads, that make `cost` of MUMPS's times least. Returns a function
 * that gives that cost once more, or undefined without MUMPS.
 */
export function tunedMumps(matrix, cost) {
  if (!hasMumps()) return undefined;
  const file = join(scratch, "matrix");
  writeEntries(matrix, file);
  const measure = ({ ordering, threads }) => {
    const env = { ...process.env, OPENBLAS_NUM_THREADS: String(threads) };
    const run = timeProcess(driver, [file, ORDERINGS[ordering], matrix.blockSize, repeatsFor(matrix)], { env });
    const costs = run?.stdout
      .trim()
      .split("\n")
      .map((line) => {
        const [analysis, factorisation, solution, error] = line.split(" ").map(Number);
        return error < 1e-6 ? cost({ analysis, factorisation, solution }) : Number.POSITIVE_INFINITY;
      });
    return costs ? median(costs) : Number.POSITIVE_INFINITY;
  };
  const best = (settings) => settings.map((own) => ({ ...own, cost: measure(own) })).sort((a, b) => a.cost - b.cost)[0];
  const { ordering } = best(Object.keys(ORDERINGS).map((ordering) => ({ ordering, threads: availableParallelism() })));
  const setting = best([1, availableParallelism()].map((threads) => ({ ordering, threads })));
  console.log(`  MUMPS is fastest with ${ordering} and ${setting.threads} BLAS thread(s)`);
  return () => measure(setting);
}
