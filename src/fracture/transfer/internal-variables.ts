import { plus } from "../../geometry/vector.js";
import { addScaled } from "../../linalg/vectors.js";
import { volumeChange } from "../../materials/tensors.js";
import { type CellLocation, CellLocator } from "../../mesh/elements/cell-locator.js";
import { CellMap } from "../../mesh/elements/cell-map.js";
import { stressRule } from "../../solid/forces/cell-rules.js";
import { InternalVariableField } from "../../solid/material-points/internal-variable-field.js";
import type { PointVariables } from "../../solid/material-points/material-points.js";
import { vertexShapes } from "../../solid/material-points/vertex-shapes.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import { NUDGE } from "./nodal-fields.js";
import type { Remeshing } from "./remeshing.js";

/** By new cell, for each quadrature point: the same position in one or two old cells of the same material. */
type Sources = Map<number, CellLocation[][]>;

/**
 * The internal variables jump between cells, and a point may lie on an old edge. So it is located from two places beside
 * it, at these offsets in ξ. They follow no edge of a regular mesh, and a mirror swaps them.
 */
const BESIDE = [
  [NUDGE, -NUDGE / Math.PI, 0],
  [-NUDGE / Math.PI, NUDGE, 0],
];

/** The pressure and the internal variables on the new mesh, as a function of the displacement there. */
export function pointVariableTransfer(remeshing: Remeshing, state: SolidState): (u: Float64Array) => PointVariables {
  if (!state.pressure && !state.internalVariables) return () => ({});
  const sources = sourcesOf(remeshing);
  const pressure = state.pressure && transferPressure(remeshing, sources, state.pressure);
  return (displacement) => ({
    pressure,
    internalVariables: state.internalVariables && transferVariables(remeshing, sources, state, displacement),
  });
}

function sourcesOf({ from, to, removed, added }: Remeshing): Sources {
  const map = new CellMap(to.discretisation.nodal);
  const locators = new Map<number, CellLocator>();
  const sources: Sources = new Map();
  const regionOf = ({ mesh }: SolidBody, cell: number): number => mesh.regions?.[cell] ?? 0;
  for (const cell of added) {
    const region = regionOf(to, cell);
    const inRegion = (old: number): boolean => regionOf(from, old) === region;
    const locator = locators.get(region) ?? new CellLocator(from.discretisation.nodal, removed.filter(inRegion));
    locators.set(region, locator);
    const own = stressRule(to.discretisation.nodal.elements[cell]).localPoints.map((xi) => {
      const [position, ...beside] = [xi, ...BESIDE.map((offset) => plus([...xi], offset))].map((local) => {
        map.moveTo(cell, local);
        return map.position();
      });
      const holders = new Set(beside.map((point) => locator.locate(point).cell));
      return [...holders].map((holder) => locator.locateIn(holder, position));
    });
    sources.set(cell, own);
  }
  return sources;
}

/** A vertex among new cells only gets the mean of their extrapolations from the quadrature points. */
function transferPressure(remeshing: Remeshing, sources: Sources, old: Float64Array): Float64Array | undefined {
  const { from, to, formerCells } = remeshing;
  const [before, after] = [from.discretisation.pressures, to.discretisation.pressures];
  if (!before || !after) return undefined;
  const [sums, weights] = [0, 1].map(() => new Float64Array(after.count));
  const [shape, slopes] = [new Float64Array(8), new Float64Array(24)];
  for (const [cell, own] of sources) {
    const { extrapolation } = vertexShapes(to.discretisation.nodal.elements[cell]);
    const pressures = after.ofCell(cell);
    own.forEach(([{ cell: former, xi }], q) => {
      vertexShapes(from.discretisation.nodal.elements[former]).linear.evaluate(xi, shape, slopes);
      const value = before.interpolate(old, former, shape);
      for (const [a, pressure] of pressures.entries()) {
        sums[pressure] += extrapolation[q][a] * value;
        weights[pressure] += extrapolation[q][a];
      }
    });
  }
  const result = sums.map((sum, pressure) => sum / weights[pressure]);
  formerCells.forEach((former, cell) => {
    for (let at = after.cellStart[cell], a = 0; former >= 0 && at < after.cellStart[cell + 1]; at++, a++)
      result[after.cellPressures[at]] = old[before.cellPressures[before.cellStart[former] + a]];
  });
  return result;
}

/** `u` is the displacement on the new mesh. */
function transferVariables(remeshing: Remeshing, sources: Sources, state: SolidState, u: Float64Array): Float64Array {
  const { from, to, formerCells } = remeshing;
  const { points, nodal, finiteStrain } = to.discretisation;
  const old = from.discretisation.points.internalVariablesOf(state);
  const field = new InternalVariableField(from.discretisation, state);
  const variables = new Float64Array(points.internalCount);
  const map = new CellMap(nodal);
  const gradient = new Float64Array(9);
  formerCells.forEach((former, cell) => {
    if (former >= 0)
      variables.set(old.subarray(...from.discretisation.points.internalRange(former)), points.internalOffset(cell, 0));
    sources.get(cell)?.forEach((holders, q) => {
      map.moveTo(cell, stressRule(nodal.elements[cell]).localPoints[q]);
      map.gradientOf(u, gradient, 3);
      // Interpolation may invert a cell at a blunt tip. Its gradient is then of no use to the material.
      const isValid = !finiteStrain || volumeChange(gradient) > -1;
      const own = variables.subarray(points.internalOffset(cell, q), points.internalOffset(cell, q + 1));
      for (const { cell: holder, xi } of holders) {
        const value = new Float64Array(own.length);
        field.read(holder, xi, isValid ? gradient : undefined, value, 0);
        addScaled(own, 1 / holders.length, value);
      }
    });
  });
  return variables;
}
