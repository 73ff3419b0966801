import type { Position } from './diagnostic';

/** The lines of a text, found when first asked for. Line ends are those of the Language Server Protocol. */
export class Lines {
  private starts?: number[];

  constructor(private readonly text: string) {}

  positionOf(offset: number): Position {
    const starts = this.lineStarts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  /** A position past the end of its line stands for that end. */
  offsetOf({ line, column }: Position): number {
    const start = this.lineStarts()[line - 1] ?? this.text.length;
    const before = this.text.slice(start, start + column - 1);
    return start + before.search(/[\r\n]|$/);
  }

  private lineStarts(): number[] {
    if (!this.starts) {
      this.starts = [0];
      for (const ends = /\r\n?|\n/g; ends.test(this.text);) this.starts.push(ends.lastIndex);
    }
    return this.starts;
  }
}
