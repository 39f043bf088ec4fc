import { SIDE_NAMES } from "../../fluid/side-conditions.js";
import { QUADRATURE_METHODS } from "../../quadrature/methods.js";
import { LIMITS } from "../limits.js";
import { sideSchema } from "../side-conditions.js";
import { list, mapping, namesOf, oneOf, option, optional } from "./blocks.js";
import type { EntryOf, ValueSchemas } from "./values.js";

export type FluidEntry = EntryOf<typeof fluidSchema>;

function gridSchema(values: ValueSchemas) {
  const { positive } = values;
  const refinement = mapping({
    box: values.flatBox.describe("It may be flat"),
    size: values.perAxis(positive).describe("The longest cell edge there"),
  });
  const grid = mapping({
    box: values.box.describe("The fluid's domain. Three coordinates make the case 3D"),
    size: optional(positive, "The longest cell edge. Sizes grade smoothly"),
    refine: optional(list(refinement, LIMITS.refinements), "With `size`: zones of smaller cells"),
    cells: optional(values.vector(values.count), "Equal cells along each axis"),
  });
  return oneOf(grid, "size", "cells");
}

export function fluidSchema(values: ValueSchemas) {
  const { positive, order, field, vectorField } = values;
  const side = sideSchema(values);
  const sides = SIDE_NAMES.slice(0, 2 * values.context.dimension);
  const boundaries = mapping(Object.fromEntries(sides.map((name) => [name, side])));
  const quadrature = option(namesOf(QUADRATURE_METHODS));
  const exact = mapping({ velocity: vectorField.describe("Its velocity"), pressure: optional(field, "Its pressure") });
  return mapping({
    density: positive.describe("Mass per volume"),
    viscosity: positive.describe("Dynamic viscosity"),
    vapourPressure: optional(
      values.number,
      "The fluid in a [crack](../theory/coupling.md#cracks-in-flow) or a [gap](../theory/necks.md#cavitation) bears no lower pressure. Default: no bound",
    ),
    bodyForce: optional(vectorField, "Per unit mass, such as gravity"),
    roughness: optional(
      positive,
      "The width of the [film](../theory/contact.md#in-a-fluid) between a solid and what it touches. Default and least value: 0.001 cells",
    ),
    grid: gridSchema(values).describe("The background grid, with `size` or `cells`"),
    order: optional(
      order,
      "The elements' order. For its cost, 2 is far more accurate around smooth bodies. Default: 1",
    ),
    theta: optional(values.between(0.5, 1), "Selects one-step-θ. Default: BDF2"),
    backflow: optional(values.notNegative, "β of the outlets' backflow stabilisation. 0 is none. Default: 0.5"),
    quadrature: optional(quadrature, "The [rule](../theory/quadrature.md) in cut cells. Default: `direct-divergence`"),
    boundaries: boundaries.describe("A condition for each side of the box; in 3D, `zmin` and `zmax` too"),
    initial: optional(mapping({ velocity: vectorField.describe("At t = 0") }), "Default: at rest"),
    exact: optional(exact, "A known solution. It adds columns of L² errors"),
  }).meta({ section: "The fluid", intro: "See [the fluid](../theory/fluid.md)." });
}
