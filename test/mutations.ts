type Random = () => number;
type Damage = (bytes: Buffer, random: Random) => Buffer;

/** Counts and sizes at which readers tend to go wrong. */
const EDGE_INTEGERS = [0, 1, -1, 255, 256, 65535, 1e6, 1e7, 2 ** 28, 2 ** 31 - 1, -(2 ** 31)];
const EDGE_REALS = [0, Number.NaN, Number.POSITIVE_INFINITY, 1e38, -1e308, 5e-324];
const EDGE_WORDS = [...EDGE_INTEGERS, ...EDGE_REALS, 2, 3, 4, 0.5, 2 ** 32, 2 ** 53, "1e999", "-0", "", "null"];
const SCRAPS = [..."\n\r\t\0 ,.:;-+*/^=#$&!?|\\\"'()[]{}é", "\ufeff", "__proto__", "constructor"];

const below = (count: number, random: Random) => Math.floor(random() * count);
const pick = <T>(choices: readonly T[], random: Random) => choices[below(choices.length, random)];
const spliced = (bytes: Buffer, from: number, to: number, middle: Uint8Array) =>
  Buffer.concat([bytes.subarray(0, from), middle, bytes.subarray(to)]);

/** Mostly a few bytes, sometimes hundreds. */
function stretch(bytes: Buffer, random: Random) {
  const from = below(bytes.length, random);
  return [from, Math.min(bytes.length, from + Math.ceil(512 ** (random() * random())))];
}

/** Replaces one match, if there is any, with what `change` makes of it and of another one. */
function edit(pattern: RegExp, change: (found: string, other: string, random: Random) => string): Damage {
  return (bytes, random) => {
    const matches = [...bytes.toString("latin1").matchAll(pattern)];
    if (matches.length === 0) return bytes;
    const { 0: found, index } = pick(matches, random);
    const changed = change(found, pick(matches, random)[0], random);
    return spliced(bytes, index, index + found.length, Buffer.from(changed, "latin1"));
  };
}

/** Writes a binary number over the bytes, in either byte order, and as often as not near the header. */
function overwrite(width: number, write: (view: DataView, little: boolean, random: Random) => void): Damage {
  return (bytes, random) => {
    const number = new Uint8Array(width);
    write(new DataView(number.buffer), random() < 0.8, random);
    const at = below(random() < 0.5 ? Math.min(bytes.length, 256) : bytes.length, random);
    return spliced(bytes, at, at + width, number);
  };
}

const NUMBER = /-?\d+(?:\.\d*)?(?:e[+-]?\d+)?/gi;
const LINE = /.*\n/g;

const DAMAGES: Damage[] = [
  (bytes, random) => {
    const at = below(bytes.length, random);
    return spliced(bytes, at, at + 1, Uint8Array.of(bytes[at] ^ (1 << below(8, random))));
  },
  (bytes, random) => bytes.subarray(0, below(bytes.length, random)),
  (bytes, random) => {
    const [from, to] = stretch(bytes, random);
    return spliced(bytes, from, to, new Uint8Array(random() < 0.7 ? 0 : to - from));
  },
  (bytes, random) => {
    const at = below(bytes.length + 1, random);
    return spliced(bytes, at, at, bytes.subarray(...stretch(bytes, random)));
  },
  (bytes, random) => {
    const at = below(bytes.length + 1, random);
    return spliced(bytes, at, at + below(2, random), Buffer.from(pick(SCRAPS, random)));
  },
  overwrite(4, (view, little, random) => view.setInt32(0, pick(EDGE_INTEGERS, random), little)),
  overwrite(4, (view, little, random) => view.setFloat32(0, pick(EDGE_REALS, random), little)),
  overwrite(8, (view, little, random) => view.setFloat64(0, pick(EDGE_REALS, random), little)),
  edit(NUMBER, (_found, _other, random) => String(pick(EDGE_WORDS, random))),
  edit(NUMBER, (found, other, random) => (random() < 0.5 ? other : String(Number(found) + pick([-1, 1], random)))),
  edit(/[a-z_]{2,}/gi, (_found, other) => other),
  edit(LINE, (found, other, random) => pick(["", found + found, other, found + other], random)),
];

/** A damaged copy of a file, text or binary: mostly one fault, and up to four. `random` gives numbers in [0, 1). */
export function mutate(bytes: Uint8Array, random: () => number): Uint8Array {
  const original = Buffer.from(bytes);
  let damaged: Buffer = original;
  for (let left = Math.ceil(4 * random() ** 3); left > 0 || damaged.equals(original); left--)
    damaged = pick(DAMAGES, random)(damaged, random);
  return new Uint8Array(damaged);
}
