// Where the wall law of a gap falls short: the pressure along it is too steep for the cells, or its flow is fast and slanted.
import { Elements } from "../../../fluid/elements/elements.js";
import { pressureSlopeAlong, wallPressures } from "../../../fluid/gaps/pressure-along.js";
import { slantOf } from "../../../fluid/gaps/wall-law.js";
import type { FluidProblem } from "../../../fluid/problem.js";
import { SIDE_NAMES } from "../../../fluid/side-conditions.js";
import { groupPoints } from "../../../fluid/space/boundary-points.js";
import type { FluidState } from "../../../fluid/state.js";
import { pointAt } from "../../../geometry/space.js";
import { distance, norm } from "../../../geometry/vector.js";
import { type Finding, findingOf, type ResolutionRule, RULES } from "./findings.js";

/** Under this width in cells the profile is flat, and under this sin² 2θ it follows the grid. Then speed does no harm. */
const [MIN_CELLS, MIN_SLANT] = [0.7, 0.05];

/** The worst of each measure over the gaps at the bodies' walls, if there are any. Collective. */
export function gapFindings(problem: FluidProblem, flow: FluidState, wallVelocity: Float64Array): Finding[] {
  const { space, field, time } = flow;
  const { dimension, order, gaps, walls, ranks, grid, topology } = space;
  if (!gaps.exist) return [];
  const elements = new Elements(space);
  const centre = new Float64Array(dimension);
  const overWalls = changesOverWalls(flow);
  /** Each a value, the two walls' facets or −1 − side, and a place. */
  const worst = [[0], [0]];
  walls.forEach((point, i) => {
    const gap = gaps.atPoint.get(point);
    if (!gap) return;
    const { volumeCell, position, source } = point;
    const along = pressureSlopeAlong(elements, field, point);
    const overCell = norm(along.map((slope, k) => slope * grid.width(topology.cell[volumeCell], k))) / order;
    const change = Math.min(overCell, overWalls.get(volumeCell) ?? 0);
    elements.of(volumeCell).meanVelocity(field, centre);
    const speed = distance(centre, pointAt(wallVelocity, i, dimension));
    const isBraked = order === 1 && gap.cells > MIN_CELLS && slantOf(space, point) > MIN_SLANT;
    const values = [
      (1 - (gaps.inCell.get(volumeCell)?.residualShare ?? 1)) * change,
      isBraked ? (gap.share * problem.density * speed * gap.width) / problem.viscosity : 0,
    ];
    const [{ hit }] = gap.rays;
    const facing = hit.isSide ? -1 - hit.source : hit.source;
    for (const [k, value] of values.entries()) if (value > worst[k][0]) worst[k] = [value, source, facing, ...position];
  });
  const nameOf = (source: number): string => (source < 0 ? SIDE_NAMES[-1 - source] : `"${space.bodyName(source)}"`);
  const { least, most } = wallPressures(space, field);
  const measures: [ResolutionRule, number][] = [
    [RULES.gapPressure, most - least],
    [RULES.gapReynolds, 1],
  ];
  return measures.flatMap(([rule, scale], k) => {
    const [value, own, facing, ...place] = ranks
      .gather("gap measures", worst[k])
      .reduce((a, b) => (b[0] > a[0] ? b : a));
    if (!(value > 0 && scale > 0)) return [];
    const names = [...new Set([own, facing].map(nameOf))].sort();
    const label = `${rule.label} ${names.length > 1 ? `between ${names.join(" and ")}` : `in ${names[0]}`}`;
    return findingOf({ ...rule, label }, value / scale, time, place);
  });
}

/** By volume cell in a gap: √12 standard deviations of p on its walls, which for a linear p is its change along them. */
function changesOverWalls({ space, field }: FluidState): Map<number, number> {
  const elements = new Elements(space);
  const inGaps = space.walls.filter((point) => space.gaps.atPoint.has(point));
  const changes = new Map<number, number>();
  for (const points of groupPoints(inGaps, false)) {
    const pressures = points.map((point) => elements.at(point).interpolate(field, space.dimension));
    const area = points.reduce((sum, { weight }) => sum + weight, 0);
    const meanOf = (values: number[]): number =>
      points.reduce((sum, { weight }, q) => sum + weight * values[q], 0) / area;
    const mean = meanOf(pressures);
    changes.set(points[0].volumeCell, Math.sqrt(12 * meanOf(pressures.map((p) => (p - mean) ** 2))));
  }
  return changes;
}
