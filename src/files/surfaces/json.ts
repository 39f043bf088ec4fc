import { CUT_LIMITS } from "../../cut/job/limits.js";
import { InputError } from "../../platform/errors.js";
import { readText } from "../text.js";

/** What a script writes for a number that is not finite, outside a string. */
const NOT_FINITE = /[[,:]\s*(-?(?:NaN|Infinity|nan|inf))\s*[,\]}]/d;
/** A comma before the end of a list, or a character that starts no value. */
const STRAY = /[[,:]\s*([^\s\d"[{tfn\]-])|,\s*(\])/d;

export function isJsonFile(path: string): boolean {
  return /\.json$/i.test(path);
}

export function readJson(path: string): unknown {
  const text = readText(path, CUT_LIMITS.jsonBytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { offset, cause } = faultOf(text, (error as Error).message);
    const before = text.slice(0, offset);
    const place = offset === undefined ? "" : `:${before.split("\n").length}:${offset - before.lastIndexOf("\n")}`;
    throw new InputError(`${path}${place}: ${cause}`);
  }
}

/** `JSON.parse` gives a position with only some of its messages. */
function faultOf(text: string, message: string): { offset?: number; cause: string } {
  if (text.trim() === "") return { cause: "the file is empty." };
  const position = /at position (\d+)/.exec(message)?.[1];
  const notFinite = NOT_FINITE.exec(text);
  if (notFinite)
    return { offset: notFinite.indices?.[1]?.[0], cause: `${notFinite[1]} is not finite, and every number must be.` };
  if (/end of JSON/.test(message) || Number(position) >= text.trimEnd().length)
    return { offset: text.trimEnd().length, cause: "the file ends before its JSON does; it is truncated." };
  const stray = STRAY.exec(text)?.indices;
  const offset = position ? Number(position) : (stray?.[1] ?? stray?.[2])?.[0];
  return {
    offset,
    cause: `this is not valid JSON: ${message.replace(/ (?:in JSON )?at position.*|, (?:\.\.\.)?".*/s, "")}.`,
  };
}
