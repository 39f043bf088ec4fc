import type { Injection } from "../../../fracture/crack-flow/injection.js";
import { type Inlet, inletEdges, inletOf } from "../../../fracture/crack-flow/inlet.js";
import type { Model } from "../../../fsfi/model.js";
import { pointText, vertexAt } from "../../../geometry/space.js";
import { minus, unit } from "../../../geometry/vector.js";
import { largest } from "../../../linalg/vectors.js";
import type { SolidMesh } from "../../../mesh/solid-mesh.js";
import { type Discretisation, discretise } from "../../../solid/discretisation.js";
import { incompressibleComponents, volumeGradient } from "../../../solid/mixed/null-modes.js";
import type { CaseEntry } from "../../schema/case.js";
import type { SolidEntry } from "../../schema/solid.js";
import { CaseError } from "../../text/document.js";
import type { Key } from "../../text/key.js";
import { scalarField } from "../fields.js";

const ROUNDING = 1e-9;

export function injectionsOf({ cracks }: SolidEntry, key: Key, mesh: SolidMesh): Injection[] {
  return cracks.flatMap(({ fluid }, crack) => {
    if (!fluid || !mesh.tips.some((tip) => tip.crack === crack)) return [];
    const { point } = inletOf(mesh, crack);
    const inflowKey = key.at("cracks", crack, "fluid", "inflow");
    const field = scalarField(fluid.inflow, inflowKey);
    const inflow = (time: number): number => {
      const rate = field(point, time);
      if (rate >= 0 || fluid.vapourPressure !== undefined) return rate;
      // Unbounded suction would pinch the inlet shut, and the step would have no solution.
      const value = `that is ${Number(rate.toPrecision(6))} at t = ${Number(time.toPrecision(6))}`;
      throw new CaseError([inflowKey.breach(`${value}. To draw liquid back, give it a vapourPressure.`)]);
    };
    return { ...fluid, crack, point, inflow };
  });
}

export function checkInjections({ solids, fluid, time }: CaseEntry, root: Key): void {
  for (const [s, { cracks }] of solids.entries()) {
    for (const [i, crack] of cracks.entries()) {
      const key = root.at("solids", s, "cracks", i, "fluid");
      if (crack.fluid && fluid)
        key.fault("is for a case without a grid. This case has a fluid, which flows into its cracks by itself.");
      else if (crack.fluid && !time) key.fault("needs time. For a liquid at rest, give the crack a pressure.");
    }
  }
}

/** Refuses an inflow into a crack that cannot open. It needs a complete model. */
export function checkInlets({ solids }: Model, root: Key): void {
  for (const [s, { problem, mesh, injections = [] }] of solids.entries()) {
    if (injections.length === 0) continue;
    const discretisation = discretise(problem, mesh);
    const held = new Set(discretisation.dirichlet.map(({ unknown }) => unknown));
    for (const injection of injections) {
      const key = root.at("solids", s, "cracks", injection.crack, "fluid", "inflow");
      const opening = "enters a crack that cannot open:";
      if (isClamped(mesh, held, injection))
        key.fault(
          `${opening} supports hold both its faces at ${pointText(injection.point)}. Let them slide apart there.`,
        );
      else if (isEnclosed(mesh, discretisation, held, injection))
        key.fault(`${opening} the solid round it is incompressible, and held all round. Free a side, or lower its nu.`);
    }
  }
}

/** Whether no vertex at the inlet is free along an axis that has a part of the faces' normal. */
function isClamped(mesh: SolidMesh, held: ReadonlySet<number>, inlet: Inlet): boolean {
  return inletEdges(mesh, inlet).every((ends) => {
    const [x, y] = unit(minus(vertexAt(mesh, ends[1].vertex), vertexAt(mesh, ends[0].vertex)));
    const isHeld = (vertex: number): boolean =>
      [y, x].every((part, axis) => Math.abs(part) < ROUNDING || held.has(vertex * mesh.dimension + axis));
    return ends.every(({ vertex, opposite, share }) => share < ROUNDING || (isHeld(vertex) && isHeld(opposite)));
  });
}

/** Whether the crack lies in an incompressible part whose volume only the faces of cracks could change. */
function isEnclosed(
  mesh: SolidMesh,
  { nodal, materials }: Discretisation,
  held: ReadonlySet<number>,
  inlet: Inlet,
): boolean {
  const faces = nodal.facets.filter((_, facet) => mesh.facets[facet].twin >= 0);
  const onFaces = new Set(faces.flatMap(({ nodes }) => [...nodes]));
  const own = nodal.facets.filter((_, facet) => mesh.facets[facet].crack === inlet.crack);
  return incompressibleComponents(nodal, materials).some((cells) => {
    const inside = new Set(cells);
    const slopes = volumeGradient(nodal, cells);
    const free = slopes.map((slope, i) => (held.has(i) || onFaces.has(Math.floor(i / mesh.dimension)) ? 0 : slope));
    return own.every(({ cell }) => inside.has(cell)) && largest(free) < ROUNDING * largest(slopes);
  });
}
