import { mapping, name, oneOf, option, optional, optionalList } from "./blocks.js";
import { fractureSchema } from "./fracture.js";
import { materialSchema } from "./material.js";
import { extrudeSchema, filePath, planeShapeSchema, pointList, shapeSchema } from "./shape.js";
import type { EntryOf, ValueSchemas } from "./values.js";

export type SolidEntry = EntryOf<typeof solidSchema>;
export type PlaceEntry = EntryOf<typeof placeSchema>;

function placeSchema({ flatBox, point }: ValueSchemas) {
  const kinds = {
    box: optional(flatBox, "The boundary within this closed box, which may be flat"),
    point: optional(point, "One point of the solid"),
    group: optional(name, "A named set of the mesh file"),
  };
  return oneOf(mapping(kinds), ...Object.keys(kinds)).meta({ section: "Places", intro: "Give one key." });
}

function meshSchema({ positive, order, count }: ValueSchemas) {
  return mapping({
    size: optional(positive, "The edge length. Default: area / (2 · perimeter), or four across a strip"),
    order: optional(order, "The displacement's order. Default: 2"),
    cells: optional(option(["triangles", "quadrilaterals"]), "Default: `triangles`"),
    tipSize: optional(positive, "Shortens the edges at crack tips further"),
    layers: optional(count, "Along an extrusion. Default: by `size`"),
  });
}

export function solidSchema(values: ValueSchemas) {
  const { positive, field, vectorField } = values;
  const file = optional(filePath, "For a solid: a [mesh file](mesh-files.md)");
  const planeShape = planeShapeSchema(values);
  const at = placeSchema(values).describe("Its [place](#places)");
  const material = materialSchema(values);
  const region = mapping({
    shape: optional(planeShape, "A [shape](#shapes), which may reach beyond the solid"),
    group: optional(name, "A named set of the mesh file's elements"),
    material: material.describe("Its [material](#materials). Default `density`: the solid's"),
    toughness: optional(values.toughness, "Default: the solid's"),
    strength: optional(positive, "Default: the solid's"),
  });
  const support = mapping({
    name: optional(name, "Only a named support reports its force"),
    at,
    displacement: values.vector(field.nullable()).describe("A `null` component stays free"),
  });
  const load = mapping({
    at,
    traction: optional(vectorField, "A dead load per undeformed area"),
    pressure: optional(field, "A follower load"),
    force: optional(vectorField, "A total, spread evenly"),
  });
  const crackFluid = mapping({
    viscosity: positive.describe("The dynamic viscosity μ"),
    inflow: values.ofTime.describe(
      "The volume rate, per depth in 2D. It enters at the mouth, or at the middle of a crack without one",
    ),
    vapourPressure: optional(values.number, "The liquid bears no lower pressure. Default: no bound"),
  }).meta({
    section: "Liquid in a crack",
    intro: "The crack starts shut and empty. See [a hydraulic fracture](../how-to/hydraulic-fracture.md).",
  });
  const crack = mapping({
    name: name.describe("Names its tip"),
    path: pointList(values.anyPoint, 1).describe(
      "The last point is the tip. A first point inside the solid is a second tip, `<name>-start`. A single point is a notch root. Cracks may cross; an end on another crack is no tip. A z is ignored",
    ),
    pressure: optional(field, "Acts on both faces"),
    fluid: optional(crackFluid, "[Liquid](#liquid-in-a-crack) that is pumped into it, in a case without `fluid`"),
  });
  return mapping({
    name: name.describe("Prefixes its columns"),
    shape: shapeSchema(values, values.anyBox, { file }).describe("Its undeformed [shape](#shapes)"),
    holes: optionalList(planeShape, "[Shapes](#shapes) cut out of it"),
    extrude: optional(extrudeSchema(values), "`[zmin, zmax]`: makes a 2D shape or mesh file 3D"),
    mesh: optional(meshSchema(values), "The [mesher](../theory/meshing.md) refines at tips and small features"),
    material: material.describe("Its [material](#materials)"),
    regions: optionalList(
      oneOf(region, "shape", "group"),
      "Parts of another material, by `shape` or `group`. Later ones cover earlier ones",
    ),
    plane: optional(option(["strain", "stress"]), "In 2D. Default: `strain`"),
    bodyForce: optional(vectorField, "Per unit mass, such as gravity"),
    initial: optional(mapping({ velocity: vectorField.describe("At t = 0") }), "Default: at rest"),
    supports: optionalList(support, "Prescribed displacements. Without `time`, they must stop all rigid motion"),
    loads: optionalList(oneOf(load, "traction", "pressure", "force"), "Each has `traction`, `pressure` or `force`"),
    cracks: optionalList(crack, "Initial cracks"),
    fracture: optional(fractureSchema(values), "How cracks [grow](#fracture). Default: they are only measured"),
  }).meta({
    section: "Solids",
    intro:
      "[Solids](solids.md) may touch, but not overlap. `extrude`, a `box` with three coordinates or a 3D mesh file makes one 3D. Its polygons, circles, holes, regions and cracks then run through the thickness.",
  });
}
