// The field solver's inner loops, in AssemblyScript. server/src/field/kernels.ts is their face in TypeScript.
export { blend, combine, factorise, substitute } from './factor';
export { chooseKernel, describeMesh, fillCell } from './fill';
export { applyRow, besselRow } from './hankel';
export { allocate, tallied } from './memory';
export { slabSpectra } from './slab';
