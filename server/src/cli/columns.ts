const GAP = 3;
// eslint-disable-next-line no-control-regex
const STYLE = /\x1b\[\d+m/g;

/** One line for each row, with the cells aligned on the left. A row's last cell does not widen its column. */
export function layOut(rows: string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.slice(0, -1).forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  }
  const pad = (cell: string, column: number): string => cell + ' '.repeat(widths[column] + GAP - widthOf(cell));
  return rows.map((row) => (row.slice(0, -1).map(pad).join('') + (row.at(-1) ?? '')).trimEnd());
}

/** The cells of a terminal that text fills: none for styles and accents, and two for East Asian signs and emoji. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text.replace(STYLE, '')) {
    const code = character.codePointAt(0)!;
    if (code < 0x300 || code > 0x36f) width += isWide(code) ? 2 : 1;
  }
  return width;
}

function isWide(code: number): boolean {
  return (code >= 0x2e80 && code <= 0xd7a3) || (code >= 0xff01 && code <= 0xff60) || code >= 0x1f300;
}
