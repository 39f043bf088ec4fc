import type * as z from "zod";
import { mapping, name } from "./values.js";

/** The names of a case's base units. They are labels, and convert nothing. */
export interface UnitsEntry {
  length?: string;
  time?: string;
  mass?: string;
}

export const unitsSchema: z.ZodType<UnitsEntry> = mapping({
  length: name.optional(),
  time: name.optional(),
  mass: name.optional(),
});
