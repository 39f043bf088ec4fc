import { plusProduct } from "../../../linalg/assembly/arrays";

export function splatAt(address: usize): v128 {
  return v128.load64_splat(address);
}

/** The three doubles at an address, dotted with three registers. */
export function dotted(vector: usize, x: v128, y: v128, z: v128): v128 {
  return plusProduct(plusProduct(f64x2.mul(splatAt(vector), x), splatAt(vector + 8), y), splatAt(vector + 16), z);
}

export function addTo(address: usize, lanes: v128): void {
  v128.store(address, f64x2.add(v128.load(address), lanes));
}

/** Where a node's lane is, in registers of which each pair has so many bytes. */
export function laneOf(node: i32, pairBytes: usize): usize {
  return usize(node >> 1) * pairBytes + usize(node & 1) * 8;
}
