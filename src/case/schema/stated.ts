import * as z from "zod";

type Keywords = Readonly<Record<string, unknown>>;

/** For scripts/case-schema: the rules that zod cannot read off a refinement, as JSON Schema's keywords. */
export const STATED: z.core.$ZodRegistry<Keywords> = z.registry<Keywords>();

export function stating<Schema extends z.ZodType>(schema: Schema, keywords: Keywords): Schema {
  STATED.add<z.ZodType>(schema, { ...STATED.get<z.ZodType>(schema), ...keywords });
  return schema;
}

/** The numbers that a key takes. The reader and the JSON Schema both go by these keywords. */
export interface Bounds {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: 1;
  readonly not?: { readonly const: number };
}

export function inBounds(value: number, bounds: Bounds): boolean {
  const { minimum = value, maximum = value, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = bounds;
  const isInside = minimum <= value && value <= maximum && exclusiveMinimum < value && value < exclusiveMaximum;
  return isInside && (!bounds.multipleOf || Number.isInteger(value)) && value !== bounds.not?.const;
}
