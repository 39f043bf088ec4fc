import * as z from "zod";
import type { Box, Point } from "../../geometry/space.js";
import { ANY_NUMBER, inBounds, NOT_NEGATIVE, POSITIVE, type ValidRange } from "../../materials/valid-range.js";
import type { ValueContext } from "../context.js";
import { AXIS_NAMES, compileExpression, type ExpressionScope, scopeOf } from "../expression/compile.js";
import { type Expression, withDependence } from "../expression/expression.js";
import { ExpressionError } from "../expression/parse.js";
import { FollowUpError, usable } from "../parameters.js";

/** The type of the values that a schema gives, from the function that makes the schema. */
export type EntryOf<Make extends (values: ValueSchemas) => z.ZodType> = z.infer<ReturnType<Make>>;

/** The message of an issue that only follows from another one, and is not shown. */
export const FOLLOW_UP = "follow-up";

/** The variables of a toughness besides the position, and what they mean. */
export const TIP_VARIABLES = { tipSpeed: "the tip's speed", grown: "the length that the tip has grown" };

export type ValueSchemas = ReturnType<typeof valueSchemas>;

/** The schemas of numbers, and of things made of numbers, any of which may be an expression. */
export function valueSchemas(context: ValueContext) {
  const { dimension, steady } = context;
  const constants = caseScope(context, []);
  // Without variables in scope, every expression folds into a number.
  const within = (range: ValidRange): z.ZodType<number> =>
    (expressionSchema(constants, range) as z.ZodType<number>).meta({ title: "number", ...range[0] });
  const vector = <Item extends z.ZodType>(item: Item, minLength = dimension, maxLength = dimension): z.ZodArray<Item> =>
    vectorSchema(item, minLength, maxLength, dimension);
  const number = within(ANY_NUMBER);
  const point: z.ZodType<Point> = vector(number).meta({ title: "point" });
  const planePoint: z.ZodType<Point> = vector(number, 2, 2).meta({ title: "point" });
  const anyPoint: z.ZodType<Point> = vector(number, 2).meta({ title: "point" });
  const coordinate = (axis: number): Expression => withDependence((at) => at[axis], { usesTime: false, degree: 1 });
  const axes = AXIS_NAMES.slice(0, dimension).map((name, axis) => [name, coordinate(axis)] as const);
  const time = steady ? 0 : withDependence((_, t) => t, { usesTime: true, degree: 0 });
  const field = expressionSchema(caseScope(context, [...axes, ["t", time]]), ANY_NUMBER).meta({ title: "field" });
  // A toughness is evaluated at [x, y, z, grown], with the speed in the place of the time.
  const ofTip: Variable[] = [
    ["grown", coordinate(3)],
    ["tipSpeed", withDependence((_, speed) => speed, { usesTime: true, degree: 0 })],
  ];
  const tipScope = caseScope(context, [...axes, ...ofTip.filter(([name]) => !context.parameters.has(name))]);
  return {
    context,
    within,
    between: (minimum: number, maximum: number): z.ZodType<number> =>
      within([{ minimum, maximum }, `it must lie in [${minimum}, ${maximum}].`]),
    vector,
    perAxis: (item: z.ZodType<number>): z.ZodType<number | number[]> =>
      z.union([item, vector(item)], { error: "it must be a number, or one for each axis." }),
    number,
    positive: within(POSITIVE),
    notNegative: within(NOT_NEGATIVE),
    count: within([{ minimum: 1, multipleOf: 1 }, "it must be a whole number from 1 up."]),
    fraction: within([{ exclusiveMinimum: 0, exclusiveMaximum: 1 }, "it must lie in (0, 1)."]),
    /** The polynomial order of elements. */
    order: within([{ minimum: 1, maximum: 2, multipleOf: 1 }, "the order must be 1 or 2."]),
    point,
    box: corners(point, false),
    /** A box that may be a line or a point. */
    flatBox: corners(point, true),
    /** In x and y, even in a 3D case. */
    planePoint,
    planeBox: corners(planePoint, false),
    /** In a 3D case, with or without z. */
    anyPoint,
    anyBox: corners(anyPoint, false),
    /** A function of position and time. */
    field,
    vectorField: vector(field),
    toughness: expressionSchema(tipScope, NOT_NEGATIVE).meta({ title: "toughness", ...NOT_NEGATIVE[0] }),
    ofTime: expressionSchema(caseScope(context, [["t", time]]), ANY_NUMBER).meta({ title: "function of t" }),
  };
}

function vectorSchema<Item extends z.ZodType>(
  item: Item,
  min: number,
  max: number,
  dimension: number,
): z.ZodArray<Item> {
  const rule = `it must be a list of ${min} components, [${AXIS_NAMES.slice(0, min).join(", ")}]`;
  const reason = dimension === 2 ? "the case is 2D" : max === 2 ? "the shape is extruded" : "the case is 3D";
  const tooLong = `${rule}: ${reason}, and a decimal comma splits a number.`;
  const tooShort = `${rule}${min === 3 ? `: ${reason}` : ""}.`;
  const items = z.array(item, { error: `${rule}.` }).refine(({ length }) => length >= min && length <= max, {
    error: ({ input }) => ((input as unknown[]).length > max ? tooLong : tooShort),
    when: ({ value }) => Array.isArray(value),
  });
  // One JSON Schema serves both dimensions.
  return items.meta({ title: "vector", minItems: 2, maxItems: max });
}

function corners(point: z.ZodType<Point>, mayBeFlat: boolean): z.ZodType<Box> {
  const box = z
    .tuple([point, point], { error: "a box is two corners, [[xmin, ymin], [xmax, ymax]]." })
    .transform(([min, max]) => ({ min, max }))
    .refine(
      ({ min, max }) =>
        min.length === max.length && min.every((low, axis) => low < max[axis] || (mayBeFlat && low === max[axis])),
      `each coordinate of the first corner must be ${mayBeFlat ? "at most" : "less than"} that of the second.`,
    );
  return box.meta({ title: "box" });
}

type Variable = readonly [name: string, value: Expression];

/** The names that an expression may use: the case's parameters and the given variables. */
export function caseScope({ parameters, steady }: ValueContext, variables: readonly Variable[]): ExpressionScope {
  const scope = scopeOf(new Map<string, Expression>([...parameters, ...variables]), steady);
  return { ...scope, lookUp: (word) => usable(scope.lookUp(word)) };
}

export const numberOrExpression: z.ZodType<number | string> = z.union([z.number(), z.string()], {
  error: "it must be a finite number or an expression.",
});

function expressionSchema(scope: ExpressionScope, [bounds, rule]: ValidRange): z.ZodType<Expression> {
  return numberOrExpression.transform((given, context) => {
    try {
      const value = typeof given === "number" ? given : compileExpression(given, scope);
      if (typeof value !== "number" || (Number.isFinite(value) && inBounds(value, bounds))) return value;
      const broken = Number.isFinite(value) ? rule : "it must be a finite number.";
      throw new ExpressionError(typeof given === "number" ? broken : `that is ${value}, but ${broken}`);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const message = error instanceof FollowUpError ? FOLLOW_UP : error.message;
      context.issues.push({ code: "custom", input: given, message });
      return z.NEVER;
    }
  });
}
