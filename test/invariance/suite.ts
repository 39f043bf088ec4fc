// Applies each change that must leave the answer as it is to the cases of a file. docs/development.md says how to add one.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { run } from "../fsfi/runs.js";
import { changeCase } from "./change-case.js";
import { courseOf, largestError } from "./compare.js";
import { Change } from "./quantities.js";

/** Rounding, as far as Newton's method and the coupling, which stop at a tolerance, let it grow. */
const ROUNDING = 1e-6;

const isIncompressible = ({ material, regions = [], plane }) =>
  plane !== "stress" &&
  [material, ...regions.map((region) => region.material)].every(({ nu = 0.5, bulk }) => nu === 0.5 && !bulk);
const isOpen = (side) => side === "outflow" || (typeof side === "object" && !side.velocity);
const isExtruded = ({ solids = [], obstacles = [] }) =>
  [...solids, ...obstacles].some(({ extrude, cracks }) => extrude || cracks);

/** `limit` names the entry of a case's `limits` that takes the place of `ROUNDING`. */
const CHANGES = [
  { name: "in small units", units: { length: 3.7e-6, time: 2.3e-4, mass: 1.9e-14 } },
  {
    name: "in large units, and shifted",
    shift: [37.3, -11.9, 5.7],
    units: { length: 4.1e3, time: 5.3e5, mass: 2.9e7 },
  },
  { name: "in a mirror", signs: [-1, 1, 1], limit: "ties" },
  { name: "after a quarter turn", axes: [1, 0, 2], signs: [-1, 1, 1], limit: "ties" },
  {
    name: "after a quarter turn about x",
    axes: [0, 2, 1],
    signs: [1, -1, 1],
    limit: "ties",
    applies: (given, dimension) => dimension === 3 && !isExtruded(given),
  },
  {
    name: "in a moving frame",
    drift: 0.7,
    limit: "frame",
    // The fluid's box cannot move, so a flow must be one to which the places of its ends matter little.
    applies: ({ time, fluid }, _, limits) => time && (!fluid || limits.frame),
  },
  {
    name: "at another pressure",
    pressure: 1e4,
    limit: "pressure",
    applies: ({ fluid, obstacles, solids = [] }) =>
      solids.every(isIncompressible) && (fluid ? Object.values(fluid.boundaries).some(isOpen) : !obstacles),
  },
];

function dimensionOf({ fluid, solids }) {
  if (fluid) return fluid.grid.box[0].length;
  return solids[0].extrude ? 3 : (solids[0].shape.box?.[0].length ?? 2);
}

const resultsOf = (given) => run(JSON.stringify(given)).results;
const iterationsOf = (results) =>
  results.reduce((sum, { values }) => sum + (values.get("coupling.iterations") ?? 0), 0);

/** All cases of a file in `cases/`, or `only` the one of that name. */
export function describeInvariance(file, only) {
  const cases = parse(readFileSync(new URL(`cases/${file}`, import.meta.url), "utf8"), { merge: true });
  describe.each(only ? [[only, cases[only]]] : Object.entries(cases))(
    "%s",
    (_, { limits = {}, shows = [], ...given }) => {
      const dimension = dimensionOf(given);
      let plain = null;
      const changes = CHANGES.filter(({ applies }) => !applies || applies(given, dimension, limits));
      it.each(changes.map((entry) => [entry.name, entry]))("is the same %s", (_, entry) => {
        plain ??= resultsOf(given);
        expect(plain.flatMap(({ events }) => events.map(({ kind }) => kind))).toEqual(expect.arrayContaining(shows));
        const change = new Change(dimension, entry);
        const changed = resultsOf(changeCase(given, change));
        expect(courseOf(changed)).toEqual(courseOf(plain));
        const { of, error } = largestError(given, plain, changed, change);
        expect(error, of).toBeLessThan(limits[entry.limit] ?? ROUNDING);
        expect(iterationsOf(changed)).toBeLessThanOrEqual(2 * iterationsOf(plain));
      });
    },
  );
}
