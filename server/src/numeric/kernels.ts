// The WebAssembly kernels of server/kernels/search, and the memory that they work in.
import bytes from '../../kernels/search.wasm';

/** An array's `byteOffset` in the kernels' memory. */
type Address = number;

/** Each is described at its source. */
export interface Kernels {
  firstFreeByte(): Address;
  dot(a: Address, b: Address, length: number): number;
  addScaled(a: Address, factor: number, b: Address, length: number, out: Address): void;
  multiplyVector(matrix: Address, rows: number, stride: number, x: Address, out: Address): void;
  multiplyTransposed(a: Address, b: Address, depth: number, rows: number, columns: number, out: Address): void;
  solveQuadratic(...numbers: number[]): number;
  measureTerms(terms: Address, count: number, residuals: Address, values: Address, totals: Address): void;
  termGradient(...numbers: number[]): void;
  buildTermRows(...numbers: number[]): void;
  buildCurvature(...numbers: number[]): void;
  fourierRows(...numbers: number[]): void;
  widthRows(...numbers: number[]): number;
  slopeRows(...numbers: number[]): number;
  placeNodes(...numbers: number[]): void;
  correctSegments(tables: Address, knots: number, segment: number): void;
  chainMatrices(nodes: Address, count: number, tables: Address, knots: number, pairs: number, out: Address): void;
  respond(...numbers: number[]): void;
  differentiate(...numbers: number[]): void;
}

const PAGE = 65536;

// No other thread sees it. It is shared because shared memory can grow without emptying the arrays that view it.
const memory = new WebAssembly.Memory({ initial: 64, maximum: 32768, shared: true });

export const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } })
  .exports as unknown as Kernels;

let buffer = memory.buffer;
let top = Math.ceil(kernels.firstFreeByte() / 64) * 64;

/** Zeros in the kernels' memory, which last until the enclosing `withScratch` ends. */
export function allocate(length: number): Float64Array {
  const start = top;
  const end = start + Math.ceil(length / 8) * 64;
  if (end > buffer.byteLength) {
    memory.grow(Math.ceil((end - buffer.byteLength) / PAGE) + 64);
    buffer = memory.buffer;
  }
  top = end;
  return new Float64Array(buffer, start, length).fill(0);
}

/** A copy in the kernels' memory, padded with zeros to `length`. */
export function allocateCopy(values: ArrayLike<number>, length = values.length): Float64Array {
  const copy = allocate(length);
  copy.set(values);
  return copy;
}

/** Runs `work`, then frees all that it allocated. */
export function withScratch<T>(work: () => T): T {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}

/** The kernels take vectors in fours. */
export function padded(length: number): number {
  return (length + 3) & ~3;
}
