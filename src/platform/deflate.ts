import { deflateRawSync } from "node:zlib";

/** A raw DEFLATE stream, as fast as it can be made. */
export function deflate(bytes: Uint8Array): Uint8Array {
  return deflateRawSync(bytes, { level: 1 });
}
