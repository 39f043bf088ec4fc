// A checkpoint or rank file holds: the signature, the SHA-256 of all that follows, the format in 32 bits, and the
// packed data in zlib.
import { createHash } from "node:crypto";
import { deflateSync, inflateSync } from "node:zlib";
import { pack, unpack } from "./pack.js";

/** Format 2 added the energy losses, 3 the rank files, 4 only optional fields, and 5 tips within an increment. */
export const CHECKPOINT_FORMAT = 5;

const SIGNATURE = Buffer.from("fsfi checkpoint\n");
const FORMAT_OFFSET = SIGNATURE.length + 32;
const DATA_OFFSET = FORMAT_OFFSET + 4;

export function formatContainer(data: unknown): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(DATA_OFFSET), deflateSync(pack(data), { level: 1 })]);
  SIGNATURE.copy(bytes);
  bytes.writeUInt32LE(CHECKPOINT_FORMAT, FORMAT_OFFSET);
  checksumOf(bytes).copy(bytes, SIGNATURE.length);
  return bytes;
}

export function formatOf(bytes: Buffer): number {
  return bytes.readUInt32LE(FORMAT_OFFSET);
}

export function parseContainer(bytes: Buffer): unknown {
  return unpack(inflateSync(bytes.subarray(DATA_OFFSET)));
}

/** A file's checksum, or undefined if the file is damaged. */
export function verifiedDigest(bytes: Buffer): string | undefined {
  const checksum = checksumOf(bytes);
  const head = Buffer.concat([SIGNATURE, checksum]);
  const isIntact = bytes.length >= DATA_OFFSET && head.equals(bytes.subarray(0, FORMAT_OFFSET));
  return isIntact ? checksum.toString("hex") : undefined;
}

function checksumOf(bytes: Buffer): Buffer {
  return createHash("sha256").update(bytes.subarray(FORMAT_OFFSET)).digest();
}
