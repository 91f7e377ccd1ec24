// The loops that WebAssembly runs several times as fast as JavaScript does, in AssemblyScript. Each has a twin in
// `impl`, which serves where WebAssembly is not allowed and gives the same bits. Arguments of type `usize` are addresses.
// `impl/platform/simd.ts` declares the exports, and `node scripts/compile-wasm.mjs` compiles them.
export { average } from './average';
export { accumulate, difference, dropAlpha, join, joinPlanes, separate, separatePlanes } from './layouts';
export { lzw } from './lzw';
export { summarise } from './summary';
export { warp } from './warp';

/** The first address that the caller may use. */
export function firstFree(): usize {
  return __heap_base;
}
