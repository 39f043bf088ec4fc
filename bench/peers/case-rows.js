// Whole processes, with start-up and output. A time counts only if its run has reached the accuracy.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { DISC, flowMatrix } from "./matrices.js";
import { tunedMumps } from "./mumps.js";
import { here, inTurn, printRatio, scratch, sum, timeProcess, timeRun } from "./timing.js";

/** Coefficients of the FeatFlow benchmark and of John (2004), each with its tolerance. */
const STEADY = [[5.57953523384, 0.0005]];
const PULSE = [
  [2.950921575, 0.005],
  [0.47795, 0.02],
];

const grid = (...sizes) => ["size", "refine.0.size", "refine.1.size"].map((key, k) => `fluid.grid.${key}=${sizes[k]}`);

function accurate(who, { seconds, unknowns, values }, references) {
  const errors = references.map(([value], k) => Math.abs(values[k] / value - 1));
  console.log(
    `  ${who}: ${unknowns} unknowns, off by ${errors.map((error) => `${(100 * error).toFixed(3)}%`).join(" and ")}`,
  );
  if (!errors.every((error, k) => error <= references[k][1])) throw new Error(`${who} has missed the accuracy.`);
  return seconds;
}

/** A short `trial` chooses between one BLAS thread and one for each core. */
function freeFem(script, args, references, trial = args) {
  const run = (own, threads) => {
    const env = {
      FF_LOADPATH: "/usr/lib/freefem++",
      ...process.env,
      FF_INCLUDEPATH: here("."),
      OPENBLAS_NUM_THREADS: threads,
    };
    return timeProcess("FreeFem++-nw", ["-v", 0, "-ne", here(script), ...own, join(scratch, "fields.vtu")], { env });
  };
  const choices = [1, availableParallelism()];
  const times = inTurn(choices.map((threads) => () => run(trial, threads)?.seconds));
  if (times[0] === undefined) return console.log("FreeFEM is left out: it needs freefem++ and libfreefem++.");
  const threads = choices[times.indexOf(Math.min(...times))];
  console.log(`  FreeFEM is fastest with ${threads} BLAS thread(s)`);
  return () => {
    const { seconds, stdout } = run(args, threads);
    const [unknowns, ...values] = /result (.*)/.exec(stdout)[1].split(" ").map(Number);
    return accurate("FreeFEM", { seconds, unknowns, values }, references);
  };
}

function cylinder(name, sets, meanSpeed, references) {
  return () => {
    const { seconds, summary, column } = timeRun(name, sets);
    const values = ["fx", "fy"].map((force) => (20 * Math.max(...column(`cylinder.${force}`))) / meanSpeed ** 2);
    return accurate("fsfi", { seconds, unknowns: summary.unknowns.fluid, values }, references);
  };
}

export const CASE_ROWS = {
  steady() {
    const ours = cylinder("cylinder-steady", grid(0.3, 0.1, 0.008), 0.2, STEADY);
    printRatio("2D-1, against FreeFEM", ...inTurn([ours, freeFem("cylinder-steady.edp", [28], STEADY)]), 1);
  },

  pulse() {
    const ours = cylinder(
      "cylinder-pulse",
      [...grid(0.16, 0.04, 0.007), "time.step=0.00625", "output.every=9999"],
      1,
      PULSE,
    );
    printRatio(
      "2D-3, against FreeFEM",
      ...inTurn([ours, freeFem("cylinder-pulse.edp", [720, 28, 48], PULSE, [15, 28, 48])]),
      0.2,
    );
  },

  filament() {
    const mumps = tunedMumps(
      flowMatrix("filament", []).matrix,
      ({ analysis, factorisation }) => analysis + factorisation,
    );
    let last;
    const step = () => {
      last = timeRun("filament", []);
      return last.seconds / last.summary.steps;
    };
    printRatio("A step of the filament, against MUMPS's analysis and factorisation", ...inTurn([step, mumps]), 1);
    printRatio("  its peak memory", last.megabytes, 500, 1, "MB");
    const { total, ...phases } = last.summary.seconds;
    const rows = [
      ...Object.entries(phases).sort((a, b) => b[1] - a[1]),
      ["other", last.seconds - sum(Object.values(phases))],
    ];
    for (const [phase, time] of [...rows, ["total", last.seconds]])
      console.log(
        `  ${phase.padEnd(20)}${time.toFixed(1).padStart(7)} s ${((100 * time) / last.seconds).toFixed(0).padStart(4)}%`,
      );
  },

  growth() {
    const peaks = [];
    const disc = (n, k) => () => {
      const { seconds, megabytes } = timeRun(DISC, [`n=${n}`, "output.every=10"], ["--threads", k < 2 ? 2 : 1]);
      peaks[k] = megabytes;
      return seconds;
    };
    const [small, large, alone] = inTurn([58, 183, 183].map(disc));
    printRatio("A run with 200,000 unknowns against one with 20,000", large, small, 20);
    printRatio("  their peak memory", peaks[1], peaks[0], 14, "MB");
    printRatio("  the large one on two threads against one", large, alone, 1 / 1.6);
  },
};
