import bytes from '../../kernels/field.wasm';
import type { Complex } from '../numeric/complex';
import { interleaved } from './algebra';

/** The functions of server/kernels/field, which describes them. A matrix or a list is its address. */
interface Exports {
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
  tallied(): number;
  besselRow(row: number, path: number, weights: number, count: number, distance: number): void;
  slabSpectra(spectra: number, path: number, count: number, wavenumber: number, erRe: number, erIm: number): void;
  applyRow(result: number, row: number, count: number, spectra: number): void;
  describeMesh(cells: number, count: number, functions: number, tableFloor: number, largestWavenumber: number): void;
  chooseKernel(whole: number, regularPart: number, singularScalarShare: number): void;
  fillCell(matrix: number, index: number, local: number): void;
  blend(matrix: number, parts: number, size: number, firstIm: number, secondRe: number, secondIm: number): void;
  combine(
    result: number,
    matrix: number,
    starts: number,
    indices: number,
    factors: number,
    from: number,
    to: number,
  ): void;
  factorise(matrix: number, pivots: number, from: number, to: number): void;
  substitute(solution: number, matrix: number, pivots: number, driven: number): void;
}

let compiled: WebAssembly.Module | undefined;

/** The kernels with a memory of their own, which goes when they do. */
export class Kernels {
  readonly run: Exports;

  constructor() {
    compiled ??= new WebAssembly.Module(bytes);
    this.run = new WebAssembly.Instance(compiled).exports as unknown as Exports;
  }

  /** The address of `count` numbers, all 0. */
  reserve(count: number): number {
    return this.run.allocate(8 * count);
  }

  /** The address of a copy. */
  hold(values: readonly Complex[]): number {
    const address = this.reserve(2 * values.length);
    this.numbers(address, 2 * values.length).set(interleaved(values));
    return address;
  }

  /** Any call of a kernel may grow the memory, which ends a view. */
  numbers(address: number, count: number): Float64Array {
    return new Float64Array(this.run.memory.buffer, address, count);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.run.memory.buffer, address, count);
  }
}

/** Where an entry of a symmetric complex matrix lies among its numbers. Row `size` gives their count. */
export function placeInTriangle(row: number, column = 0): number {
  return row >= column ? row * (row + 1) + 2 * column : column * (column + 1) + 2 * row;
}
