import { InputError } from "../../platform/errors.js";
import { type CaseDocument, CaseError, MAX_LINES } from "./document.js";
import type { AppliedOverride } from "./overrides.js";
import { keyName, type Path, shown, startsWith, valueAt } from "./paths.js";

/** A case's data after its overrides, and what has been found wrong with it. */
export class Findings {
  readonly faults: string[];
  readonly warnings: string[];

  constructor(
    private readonly document: CaseDocument,
    readonly data: unknown,
    private readonly overrides: readonly AppliedOverride[],
  ) {
    this.faults = [...document.recoverableFaults];
    this.warnings = [...document.commaWarnings];
  }

  get root(): Key {
    return new Key(this, []);
  }

  /** Throws once there are more faults than a message shows, since locating each takes a search. */
  add(fault: string): void {
    if (!this.faults.includes(fault)) this.faults.push(fault);
    if (this.faults.length > MAX_LINES) throw this.refusal();
  }

  /** The faults in the order of their lines, after those that come from overrides. */
  refusal(): CaseError {
    const { file, commaWarnings } = this.document;
    // A number that was split is the likely cause of other faults.
    const blamesComma = this.faults.some((fault) => fault.includes("decimal comma"));
    const faults = [...this.faults, ...(blamesComma ? [] : commaWarnings)];
    const lineOf = (fault: string): number =>
      fault.startsWith(`${file}:`) ? Number.parseInt(fault.slice(file.length + 1), 10) : 0;
    return new CaseError(faults.sort((a, b) => lineOf(a) - lineOf(b)));
  }

  /** A sentence about a key, led by the line or the override that its value comes from. */
  message(path: Path, sentence: string, part: "key" | "value"): string {
    const inFile = [...path];
    for (const override of this.overrides.toReversed()) {
      const last = override.path.length - 1;
      const index = override.path[last];
      if (override.value === null && typeof index === "number") {
        // The entries after a removed one have a higher index in the file.
        const moved = startsWith(inFile, override.path.slice(0, last)) && (inFile[last] as number) >= index;
        if (moved) inFile[last] = (inFile[last] as number) + 1;
      } else if (startsWith(inFile, override.path) || this.madeBy(override, inFile))
        return `${override.origin}: ${keyName(path)} ${sentence}`;
    }
    const others = this.overrides.map(({ origin }) => origin).join(" ");
    return `${this.document.locate(inFile, part)} ${keyName(path)} ${sentence}${others && ` (With ${others})`}`;
  }

  /** Whether the path enters a part of the case that the file lacks, and that the override has created. */
  private madeBy(override: AppliedOverride, path: Path): boolean {
    const prefixes = override.path.map((_, i) => override.path.slice(0, i + 1));
    const created = prefixes.find((prefix) => valueAt(this.document.data, prefix) === undefined);
    return created !== undefined && startsWith(path, created);
  }
}

/** One key of a case, through which its faults are reported. */
export class Key {
  constructor(
    private readonly findings: Findings,
    readonly path: Path,
  ) {}

  get name(): string {
    return keyName(this.path);
  }

  /** `file:line:column key` */
  get place(): string {
    return this.findings.message(this.path, "", "key").trimEnd();
  }

  get value(): unknown {
    return valueAt(this.findings.data, this.path);
  }

  at(...keys: Path): Key {
    return new Key(this.findings, [...this.path, ...keys]);
  }

  /** `file:line:column key is value; rule` */
  breach(rule: string): string {
    return this.findings.message(this.path, `is ${shown(this.value)}; ${rule}`, "value");
  }

  /** Records that the value breaks a rule. A builder that gives up may return this call, or one of `fault`. */
  refuse(rule: string): undefined {
    this.findings.add(this.breach(rule));
  }

  /** Records a fault that the value would not help to explain. The sentence follows the key's name. */
  fault(sentence: string): undefined {
    this.findings.add(this.findings.message(this.path, sentence, "key"));
  }

  warn(sentence: string): void {
    this.findings.warnings.push(this.findings.message(this.path, sentence, "key"));
  }

  /** Records a warning of another file, which names its own place. */
  passOn(warning: string): void {
    this.findings.warnings.push(warning);
  }

  /** Records a fault that names its own place. */
  passOnFault(fault: string): void {
    this.findings.add(fault);
  }

  /** Returns a test of whether any fault of the case has been recorded since this call. */
  watchFaults(): () => boolean {
    const before = this.findings.faults.length;
    return () => this.findings.faults.length > before;
  }
}

/** The result of `action`, or the `InputError` that it threw, for the caller to record under a key. */
export function orInputError<T>(action: () => T): T | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
