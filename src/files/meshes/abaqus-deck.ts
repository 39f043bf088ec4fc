import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { MESH_LIMITS } from "../../mesh/import/element-list.js";
import { InputError } from "../../platform/errors.js";
import { decodeText, readBytes } from "../text.js";
import { Block, Line, unquoted } from "./abaqus-block.js";

const MOST_INCLUDES = 1000;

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
      if (isComment(text)) continue;
      if (text.startsWith("*")) {
        for (let next = at + 1; text.endsWith(",") && next < lines.length; next++) {
          const more = lines[next].trim();
          if (isComment(more)) continue;
          if (!continuesKeyword(more)) break;
          [text, at] = [text + more, next];
        }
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
    else block.checkParameters();
    const hasInput = ["NODE", "ELEMENT"].includes(block.keyword) && block.has("INPUT");
    if (hasInput || block.keyword === "INCLUDE") this.include(unquoted(block.required("INPUT")), block.line);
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

function isComment(text: string): boolean {
  return text === "" || text.startsWith("**");
}

/** Many files end a keyword line with a comma and go on with data, so the next line must look like parameters. */
function continuesKeyword(next: string): boolean {
  return /^(?:[a-z][^*]*=|(?:generate|internal|unsorted)\s*(?:,|$))/i.test(next);
}
