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

  offsetOf({ line, column }: Position): number {
    const starts = this.lineStarts();
    if (line > starts.length) return this.text.length;
    let end = starts[line] ?? this.text.length;
    while (end > starts[line - 1] && '\r\n'.includes(this.text[end - 1])) end--;
    return Math.min(starts[line - 1] + column - 1, end);
  }

  private lineStarts(): number[] {
    if (!this.starts) {
      this.starts = [0];
      for (const ends = /\r\n?|\n/g; ends.test(this.text);) this.starts.push(ends.lastIndex);
    }
    return this.starts;
  }
}
