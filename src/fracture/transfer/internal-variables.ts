import { volumeChange } from "../../materials/tensors.js";
import { CellLocator } from "../../mesh/elements/cell-locator.js";
import { CellMap } from "../../mesh/elements/cell-map.js";
import { stressRule } from "../../solid/forces/cell-rules.js";
import { InternalVariableField } from "../../solid/material-points/internal-variable-field.js";
import type { PointVariables } from "../../solid/material-points/material-points.js";
import { vertexShapes } from "../../solid/material-points/vertex-shapes.js";
import type { SolidBody } from "../../solid/solid-body.js";
import type { SolidState } from "../../solid/state.js";
import type { Remeshing } from "./remeshing.js";

/** By new cell, for each quadrature point: the same position in the old mesh, within the same material. */
type Sources = Map<number, { readonly cell: number; readonly xi: ArrayLike<number> }[]>;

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
      map.moveTo(cell, xi);
      return locator.locate(map.position());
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
    own.forEach(({ cell: former, xi }, q) => {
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
    sources.get(cell)?.forEach(({ cell: holder, xi }, q) => {
      map.moveTo(cell, stressRule(nodal.elements[cell]).localPoints[q]);
      map.gradientOf(u, gradient, 3);
      // Interpolation may invert a cell at a blunt tip. Its gradient is then of no use to the material.
      const isValid = !finiteStrain || volumeChange(gradient) > -1;
      field.read(holder, xi, isValid ? gradient : undefined, variables, points.internalOffset(cell, q));
    });
  });
  return variables;
}
