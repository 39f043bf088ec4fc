// The WebAssembly side of the direct solver; ../kernels.ts declares these exports and owns the memory.
export { factoriseFront } from "./dense";
export { equilibrate } from "./equilibrate";
export { bindMatrix, residual } from "./matrix";
export { bindStorage, bindTree, factorise, smallestPivot } from "./multifrontal";
export { substitute } from "./substitute";

/** The first address that the kernels do not use for themselves. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
