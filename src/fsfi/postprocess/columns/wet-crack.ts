import { type Inlet, inletEdges, inletOf, openingAt, pressureAt } from "../../../fracture/crack-flow/inlet.js";
import { zoneSuction } from "../../../fracture/crack-flow/viscous-loss.js";
import { AT_REST } from "../../../fracture/growth.js";
import { facetsAlong, releaseOf } from "../../../fracture/release/release.js";
import { vertexAt } from "../../../geometry/space.js";
import { distance } from "../../../geometry/vector.js";
import { FacetMap } from "../../../mesh/elements/facet-map.js";
import { crackLength, releasesIn } from "../../crack-state.js";
import type { Model } from "../../model.js";
import type { State } from "../../state.js";
import { zoneLiquid } from "../../tip-zones.js";
import type { ColumnGroup } from "./column-group.js";
import { lagBehind } from "./injection.js";

/** A point of the fluid's load on a crack's face, in the undeformed solid. */
interface FacePoint {
  readonly position: readonly number[];
  readonly area: number;
  readonly pressure: number;
}

/** The columns of a tip in a case with a grid. A crack that the fluid does not reach has no pressure. */
export function wetCrackColumns(model: Model, s: number, tip: number, name: string): ColumnGroup[] {
  const given = model.solids[s].mesh;
  const column = (part: string, value: (solution: State, inlet: Inlet) => number | undefined): ColumnGroup => ({
    columns: [`${name}.${part}`],
    evaluate: (solution) => {
      const { mesh } = solution.solids[s].body;
      const crack = mesh.tips.at(tip)?.crack;
      const found =
        crack === undefined ? undefined : value(solution, inletOf(tip < given.tips.length ? given : mesh, crack));
      return found === undefined ? undefined : [found];
    },
  });
  return [
    column("pressure", (solution, { crack }) => {
      const resolved = meanPressure(facePoints(solution, s, crack));
      return resolved === undefined ? undefined : resolved - meanSuction(model, solution, s, tip);
    }),
    column("opening", ({ solids }, inlet) => openingAt(solids[s].body, solids[s].state, inlet)),
    column("inletPressure", (solution, inlet) => inletPressure(solution, s, inlet)),
    column("lag", (solution, { crack }) => {
      if (facePoints(solution, s, crack).length === 0) return crackLength(solution, s, tip);
      return model.fluid?.vapourPressure === undefined ? 0 : lagBehind(solution, s, tip);
    }),
  ];
}

/** Tied faces count by the share of them that the tip has passed. */
function facePoints(solution: State, s: number, crack: number): FacePoint[] {
  const { body, load } = solution.solids[s];
  const map = new FacetMap(body.discretisation.nodal);
  const width = body.mesh.dimension - 1;
  const shares = new Map<number, number>();
  for (const { increment, progress } of releasesIn(solution, s))
    for (const facet of facetsAlong(body.mesh, increment)) shares.set(facet, progress);
  const points: FacePoint[] = [];
  load?.facets.forEach((facet, i) => {
    if (body.mesh.facets[facet].crack !== crack || load.weights[i] === 0) return;
    map.moveTo(facet, load.coordinates.subarray(i * width, (i + 1) * width));
    const area = (shares.get(facet) ?? 1) * load.weights[i] * Math.hypot(...map.area);
    points.push({ position: map.position().slice(0, 2), area, pressure: load.pressures[i] });
  });
  return points;
}

function meanPressure(points: readonly FacePoint[]): number | undefined {
  const total = points.reduce((sum, { area }) => sum + area, 0);
  return total > 0 ? points.reduce((sum, { area, pressure }) => sum + area * pressure, 0) / total : undefined;
}

/** What the suction in a moving tip's zone takes from the crack's mean pressure. */
function meanSuction(model: Model, solution: State, s: number, tip: number): number {
  const release = releaseOf(solution.releases, s, tip);
  const liquid = release && zoneLiquid(model, solution, release);
  const { force, speed } = solution.tipMotions?.[s][tip] ?? AT_REST;
  return liquid ? zoneSuction(liquid, force, speed) / crackLength(solution, s, tip) : 0;
}

/** That of the closed part, or else a mean over both faces, within one facet of the inlet. */
function inletPressure(solution: State, s: number, inlet: Inlet): number | undefined {
  const { body, state } = solution.solids[s];
  const closed = pressureAt(body, state, inlet);
  if (!Number.isNaN(closed)) return closed;
  const [from, to] = inletEdges(body.mesh, inlet)[0].map(({ vertex }) => vertexAt(body.mesh, vertex));
  const weightOf = ({ position }: FacePoint): number =>
    Math.max(0, 1 - distance(position, inlet.point) / distance(from, to));
  return meanPressure(facePoints(solution, s, inlet.crack).map((own) => ({ ...own, area: own.area * weightOf(own) })));
}
