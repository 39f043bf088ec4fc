import { z } from "zod";
import type { Box, Point } from "../../geometry/space.js";
import type { MaterialConstants } from "../../solid/problem.js";
import type { Term } from "../expression/compile.js";
import { list, mapping, name, oneOf, option, type Values } from "./values.js";

export interface ShapeEntry {
  box?: Box;
  circle?: { center: Point; radius: number };
  polygon?: Point[];
}

export interface BodyEntry {
  name: string;
  shape: ShapeEntry;
  holes: ShapeEntry[];
}

export interface ObstacleEntry extends BodyEntry {
  velocity?: Term[];
}

export interface PlaceEntry {
  box?: Box;
  point?: Point;
}

export interface SolidEntry extends BodyEntry {
  mesh?: { size?: number; order?: number };
  material: MaterialConstants & { density?: number };
  bodyForce?: Term[];
  supports: { name?: string; at: PlaceEntry; displacement: (Term | null)[] }[];
  loads: { at: PlaceEntry; traction?: Term[]; pressure?: Term; force?: Term[] }[];
  cracks: { name: string; path: Point[]; pressure?: Term }[];
  fracture?: { toughness: number; direction: "j-vector"; increment?: number; maxSpeed?: number };
}

export function obstacleSchema(values: Values): z.ZodType<ObstacleEntry> {
  const shape = shapeSchema(values);
  return mapping({ name, shape, holes: list(shape).default([]), velocity: values.vectorField.optional() });
}

export function solidSchema(values: Values): z.ZodType<SolidEntry> {
  const { positive, field, vectorField } = values;
  const shape = shapeSchema(values);
  const at = oneOf(mapping({ box: values.flatBox.optional(), point: values.point.optional() }), "box", "point");
  const support = mapping({ name: name.optional(), at, displacement: values.vector(field.nullable()) });
  const load = mapping({
    at,
    traction: vectorField.optional(),
    pressure: field.optional(),
    force: vectorField.optional(),
  });
  return mapping({
    name,
    shape,
    holes: list(shape).default([]),
    mesh: mapping({
      size: positive.optional(),
      order: values.within([(order) => order === 1 || order === 2, "the order must be 1 or 2."]).optional(),
    }).optional(),
    material: mapping({
      model: option(["linear", "st-venant-kirchhoff", "neo-hookean"]),
      E: positive,
      nu: values.within([(nu) => nu > -1 && nu < 0.5, "Poisson's ratio must lie in (-1, 0.5)."]),
      density: positive.optional(),
    }),
    plane: option(["strain"]).optional(),
    bodyForce: vectorField.optional(),
    supports: list(support).default([]),
    loads: list(oneOf(load, "traction", "pressure", "force")).default([]),
    cracks: list(mapping({ name, path: pointList(values, 2), pressure: field.optional() })).default([]),
    fracture: mapping({
      toughness: values.notNegative,
      direction: option(["j-vector"]).default("j-vector"),
      increment: positive.optional(),
      maxSpeed: positive.optional(),
    }).optional(),
  });
}

export function pointList(values: Values, least: number): z.ZodType<Point[]> {
  const rule = `it must be a list of at least ${least} points.`;
  return z.array(values.point, { error: rule }).min(least, rule);
}

function shapeSchema(values: Values): z.ZodType<ShapeEntry> {
  const kinds = {
    box: values.box.optional(),
    circle: mapping({ center: values.point, radius: values.positive }).optional(),
    polygon: pointList(values, 3).optional(),
  };
  return oneOf(mapping(kinds), ...Object.keys(kinds));
}
