import type { Complex } from '../../numeric/complex';

/** What a matcher needs of a Touchstone file. Plain data. */
export interface Touchstone {
  ports: number;
  /** Hz, strictly rising, at least one. */
  frequency: Float64Array;
  /** For each port, as `SampledImpedance` keeps it. */
  reflections: { re: Float64Array; im: Float64Array }[];
}

/** Rows in the file's order: a frequency, then each port's reflection. */
export class Table {
  length = 0;
  private readonly width: number;
  private cells: Float64Array;

  constructor(readonly ports: number) {
    this.width = 1 + 2 * ports;
    this.cells = new Float64Array(16 * this.width);
  }

  append(frequency: number, reflections: Complex[]): void {
    let at = this.length++ * this.width;
    if (at === this.cells.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[at++] = frequency;
    for (const reflection of reflections) {
      this.cells[at++] = reflection[0];
      this.cells[at++] = reflection[1];
    }
  }

  /** By rising frequency. Of rows with the same frequency, the file's first holds. */
  sorted(): Touchstone {
    const { cells, width, ports } = this;
    const starts = Array.from({ length: this.length }, (_, row) => row * width)
      .sort((a, b) => cells[a] - cells[b])
      .filter((start, row, all) => row === 0 || cells[start] > cells[all[row - 1]]);
    const column = (offset: number): Float64Array =>
      new Float64Array(starts.length).map((_, row) => cells[starts[row] + offset]);
    return {
      ports,
      frequency: column(0),
      reflections: Array.from({ length: ports }, (_, port) => ({ re: column(1 + 2 * port), im: column(2 + 2 * port) })),
    };
  }
}
