import { suggestion } from "../../case/nearest.js";
import type { Case } from "../../case/read-case.js";
import type { ExpectEntry } from "../../case/schema/expect.js";
import { CaseError } from "../../case/text/document.js";
import type { Key } from "../../case/text/key.js";
import type { Model } from "../../fsfi/model.js";
import type { Point } from "../../geometry/space.js";
import type { Check } from "./check.js";

/** The error is how far the event's time lies outside the interval. */
export function eventCheck({ event, for: name, since, between }: ExpectEntry, key: Key, { model }: Case): Check {
  const reference = between as [number, number];
  if (name !== undefined)
    requireAmong(
      event === "separation" ? model.solids.map(({ problem }) => problem.name) : tipNames(model),
      key.at("for"),
    );
  return {
    quantity: `${event}${name === undefined ? "" : ` of ${name}`}${since ? ` since ${since}` : ""}`,
    limit: 0,
    relative: false,
    measure({ events }) {
      const found = events.find((other) => other.kind === event && (name === undefined || other.name === name));
      const origin = since ? events.find(({ kind }) => kind === since) : { time: 0 };
      if (!found || !origin) return { reference, note: `there was no ${found ? since : event}` };
      const measured = found.time - origin.time;
      const excess = Math.max(reference[0] - measured, measured - reference[1], 0);
      // Times are multiples of the step, and so often an end of the interval but for rounding.
      return { measured, reference, error: excess > 8 * Number.EPSILON * found.time ? excess : 0 };
    },
  };
}

export function pathCheck({ tip, path = [], within }: ExpectEntry, key: Key, { model }: Case): Check {
  requireAmong(tipNames(model), key.at("tip"));
  return {
    quantity: `path of ${tip}`,
    limit: within as number,
    relative: false,
    measure({ tipPositions }) {
      const simulated = tipPositions.filter((point) => point.tip === tip).map(({ position }) => position);
      if (simulated.length === 0) return { reference: 0, note: `${tip} has no positions` };
      // A reference may begin on the crack as it was given, behind the tip's first position.
      const given = tipsOf(model).find(({ name }) => name === tip)?.path ?? [];
      const distance = pathDistance(given, simulated, path);
      return { measured: distance, reference: 0, error: distance };
    },
  };
}

/**
 * The largest distance from a reference point to the crack, or from a simulated point to the reference. Simulated
 * points beyond the reference's ends do not count: a crack may run further than it has been measured.
 */
export function pathDistance(
  given: readonly Point[],
  simulated: readonly Point[],
  reference: readonly Point[],
): number {
  const crack = [...given, ...simulated];
  const distances = [
    ...reference.map((point) => nearestOn(crack, point).distance),
    ...simulated
      .map((point) => nearestOn(reference, point))
      .map(({ distance, alongside }) => (alongside ? distance : 0)),
  ];
  return distances.reduce((a, b) => Math.max(a, b));
}

function nearestOn(line: readonly Point[], point: Point): { distance: number; alongside: boolean } {
  const dot = (a: Point, b: Point): number => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
  const minus = (a: Point, b: Point): Point => a.map((value, axis) => value - b[axis]);
  const points = line.filter((next, i) => i === 0 || Math.hypot(...minus(next, line[i - 1])) > 0);
  if (points.length === 1) return { distance: Math.hypot(...minus(point, points[0])), alongside: false };
  let best = { distance: Number.POSITIVE_INFINITY, alongside: false };
  for (let i = 1; i < points.length; i++) {
    const [edge, offset] = [minus(points[i], points[i - 1]), minus(point, points[i - 1])];
    const along = dot(offset, edge) / dot(edge, edge);
    const clamped = Math.min(1, Math.max(0, along));
    const distance = Math.hypot(...offset.map((value, axis) => value - clamped * edge[axis]));
    const beyond = (i === 1 && along < 0) || (i === points.length - 1 && along > 1);
    if (distance < best.distance) best = { distance, alongside: !beyond };
  }
  return best;
}

function tipsOf(model: Model): Model["solids"][number]["mesh"]["tips"] {
  return model.solids.flatMap(({ mesh }) => mesh.tips);
}

function tipNames(model: Model): string[] {
  return tipsOf(model).map(({ name }) => name);
}

function requireAmong(names: readonly string[], key: Key): void {
  const name = String(key.value).trim();
  if (!names.includes(name))
    throw new CaseError([key.breach(`nothing of that kind has this name; ${suggestion(name, names)}`)]);
}
