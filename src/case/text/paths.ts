/** The keys and list indices that lead to a value of a case. */
export type Path = readonly (string | number)[];

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(data: unknown, path: Path): unknown {
  let value = data;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string | number, unknown>)[key];
  }
  return value;
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, i) => key === path[i]);
}

/** For example solids[0].material.nu. */
export function keyName(path: Path): string {
  const parts = path.map((key, i) => (typeof key === "number" ? `[${key}]` : `${i > 0 ? "." : ""}${shortened(key)}`));
  return parts.join("") || "the case";
}

/** A value as a message shows it: on one line, and short. */
export function shown(value: unknown): string {
  if (value === undefined) return "missing";
  if (value === null) return "empty";
  const text = typeof value === "number" ? String(value) : JSON.stringify(value);
  if (typeof value !== "object") return shortened(text);
  if (text.length <= 60) return text.replace(/("(?:[^"\\]|\\.)*")|[,:]/g, (mark, quoted) => quoted ?? `${mark} `);
  return Array.isArray(value) ? `a list of ${value.length}` : "a mapping";
}

function shortened(text: string): string {
  const line = text.replace(/\p{Cc}/gu, " ");
  return line.length > 80 ? `${line.slice(0, 79)}…` : line;
}
