import { singularPotential, type Potentials, type Slab } from './green';

/** Entries for each doubling of the squared distance. The kernels take seven bits of its mantissa. */
const STEPS = 128;

/**
 * Writes potentials as the kernels read them: a complex vector potential and a complex scalar potential at squared
 * distances that, with `floor` added, are floating-point numbers of a short mantissa. A look-up then needs no root.
 */
export class KernelTable {
  /** A power of two. */
  readonly floor: number;
  readonly length: number;
  private readonly distances: Float64Array;
  /** For each entry, the first of the slab's distances that it is interpolated from, and the weights of four. */
  private readonly firsts: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly slab: Slab,
    nearest: number,
    reach: number,
  ) {
    this.floor = 2 ** Math.floor(2 * Math.log2(Math.min(nearest, 1) / 8));
    const count = STEPS * Math.ceil(Math.log2(reach ** 2 / this.floor + 1)) + 2;
    this.length = 4 * count;
    this.distances = new Float64Array(count);
    this.firsts = new Int32Array(count);
    this.weights = new Float64Array(4 * count);
    for (let i = 0; i < count; i++) {
      this.distances[i] = Math.sqrt(this.floor * (2 ** Math.floor(i / STEPS) * (1 + (i % STEPS) / STEPS) - 1));
      const place = Math.min(slab.placeOf(this.distances[i]), slab.distances.length - 1);
      this.firsts[i] = Math.max(0, Math.min(Math.floor(place) - 1, slab.distances.length - 4));
      const t = place - this.firsts[i];
      this.weights[4 * i] = ((1 - t) * (t - 2) * (t - 3)) / 6;
      this.weights[4 * i + 1] = (t * (t - 2) * (t - 3)) / 2;
      this.weights[4 * i + 2] = (t * (1 - t) * (t - 3)) / 2;
      this.weights[4 * i + 3] = (t * (t - 1) * (t - 2)) / 6;
    }
  }

  /** Both static potentials are real, so the scalar one rides as the imaginary part, and one matrix holds both. */
  writeStatic(whole: Float64Array, regular: Float64Array): void {
    this.interpolate(regular, 3, Float64Array.from(this.slab.regularScalar));
    whole.set(regular);
    for (let i = 1; i < this.distances.length; i++) {
      whole[4 * i] = singularPotential(this.distances[i]);
      whole[4 * i + 3] += this.slab.scalarShare * whole[4 * i];
    }
  }

  /** With the factors jk and 1/jk that turn the potentials into an impedance. */
  writeDynamic(table: Float64Array, potentials: Potentials, wavenumber: number): void {
    const values = new Float64Array(potentials.length / 4);
    [-wavenumber, wavenumber, 1 / wavenumber, -1 / wavenumber].forEach((factor, part) => {
      for (let i = 0; i < values.length; i++) values[i] = factor * potentials[4 * i + (part ^ 1)];
      this.interpolate(table, part, values);
    });
  }

  private interpolate(table: Float64Array, offset: number, values: Float64Array): void {
    const { firsts, weights } = this;
    for (let i = 0; i < firsts.length; i++) {
      let sum = 0;
      for (let k = 0; k < 4; k++) sum += weights[4 * i + k] * values[firsts[i] + k];
      table[4 * i + offset] = sum;
    }
  }
}
