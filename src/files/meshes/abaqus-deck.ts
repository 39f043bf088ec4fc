import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { MESH_LIMITS } from "../../mesh/import/element-list.js";
import { InputError } from "../../platform/errors.js";
import { decodeText, readBytes } from "../text.js";
import { type Place, quoted } from "../words.js";

/** Fortran may write D for E, or leave the letter out before the exponent's sign. */
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i;
const FIELD = /((?:"[^"]*"|[^,])*)(?:,|$)/g;
const MOST_INCLUDES = 1000;

export class Line implements Place {
  constructor(
    /** The file's name and a colon. */
    readonly source: string,
    readonly position: number,
    readonly text: string,
  ) {}

  /** Without the empty ones at the end. */
  get fields(): string[] {
    const { text } = this;
    const parts = text.includes('"') ? [...text.matchAll(FIELD)].map((match) => match[1]) : text.split(",");
    const fields = parts.map((field) => field.replaceAll('"', "").trim());
    while (fields.at(-1) === "") fields.pop();
    return fields;
  }

  fail(cause: string): never {
    throw new InputError(`${this.source}${this.position}: ${cause}`);
  }

  /** An empty field is zero. */
  real(field: string | undefined, expected: string): number {
    if (!field) return 0;
    const [, digits, exponent, bare] = NUMBER.exec(field) ?? [];
    const value = Number(`${digits}e${exponent ?? bare ?? 0}`);
    return Number.isFinite(value)
      ? value
      : this.fail(`expected ${expected} that is finite, but found ${quoted(field)}.`);
  }

  whole(field: string | undefined, expected: string): number {
    const value = isWhole(field ?? "") ? Number(field) : Number.NaN;
    return Number.isSafeInteger(value) ? value : this.fail(`expected ${expected}, but found ${quoted(field ?? "")}.`);
  }
}

export function isWhole(field: string): boolean {
  return /^\+?\d+(?:\.0*)?$/.test(field);
}

/** A keyword line and its data lines. */
export class Block {
  /** In capitals and without blanks. */
  readonly keyword: string;
  /** As the file spells it. */
  readonly title: string;
  readonly data: Line[] = [];
  private readonly parameters: readonly (readonly [string, string])[];

  constructor(readonly line: Line) {
    const [title, ...parameters] = line.fields;
    const normal = (word: string): string => word.replace(/\s/g, "").toUpperCase();
    this.title = title;
    this.keyword = normal(title.slice(1));
    this.parameters = parameters.map((parameter) => {
      const [name, ...value] = parameter.split("=");
      return [normal(name), value.join("=").trim()];
    });
  }

  /** A parameter's name may be cut short. One without a value gives "". */
  parameter(name: string): string | undefined {
    return this.parameters.find(([given]) => given.length >= 3 && name.startsWith(given))?.[1];
  }

  required(name: string): string {
    return this.parameter(name) || this.line.fail(`${this.title} needs the parameter ${name}.`);
  }
}

interface DeckFile {
  readonly label: string;
  readonly path: string;
}

/** The blocks of an input file and of those that it includes, in order. */
export class Deck {
  readonly blocks: Block[] = [];
  /** The last line of each file that ends in a data line without a line end. */
  readonly openEnds = new Set<Line>();
  private readonly reading: DeckFile[] = [];
  private bytesLeft: number = MESH_LIMITS.fileBytes;
  private includes = 0;

  constructor(file: DeckFile, bytes: Uint8Array) {
    this.read(file, bytes);
  }

  private read(file: DeckFile, bytes: Uint8Array): void {
    const whole = decodeText(bytes);
    if (whole.includes("\0")) throw new InputError(`${file.label}: this is not a text file, as its format requires.`);
    this.bytesLeft -= bytes.length;
    this.reading.push(file);
    const source = `${file.label}:`;
    const lines = whole.split("\n");
    for (let at = 0; at < lines.length; at++) {
      const position = at + 1;
      let text = lines[at].trim();
      if (text === "" || text.startsWith("**")) continue;
      if (text.startsWith("*")) {
        while (text.endsWith(",") && continuesKeyword(lines[at + 1] ?? "")) text += lines[++at].trim();
        this.open(new Block(new Line(source, position, text)));
      } else {
        const line = new Line(source, position, text);
        this.blocks.at(-1)?.data.push(line);
        if (position === lines.length) this.openEnds.add(line);
      }
    }
    this.reading.pop();
  }

  private open(block: Block): void {
    if (block.keyword !== "INCLUDE") this.blocks.push(block);
    const hasInput = ["NODE", "ELEMENT"].includes(block.keyword) && block.parameter("INPUT") !== undefined;
    if (hasInput || block.keyword === "INCLUDE") this.include(block.required("INPUT"), block.line);
  }

  /** Abaqus looks in the folder of the job. Files from other programs count from the one that names them. */
  private include(name: string, line: Line): void {
    const beside = (other: string): string =>
      isAbsolute(name) ? name : join(dirname(other), name.replaceAll("\\", "/"));
    const file =
      [this.reading[0], ...this.reading.slice(-1)]
        .map(({ label, path }) => ({ label: beside(label), path: beside(path) }))
        .find(({ path }) => existsSync(path)) ?? line.fail(`the included file "${name}" does not exist.`);
    if (this.reading.some(({ path }) => resolve(path) === resolve(file.path))) line.fail(`"${name}" includes itself.`);
    if (++this.includes > MOST_INCLUDES) line.fail(`more files are included than the limit of ${MOST_INCLUDES}.`);
    this.read(file, readBytes(file.path, this.bytesLeft));
  }
}

/** Many files end a keyword line with a comma and go on with data, so the next line must look like parameters. */
function continuesKeyword(next: string): boolean {
  return /^\s*(?:[a-z][^*]*=|(?:generate|internal|unsorted)\s*(?:,|$))/i.test(next);
}
