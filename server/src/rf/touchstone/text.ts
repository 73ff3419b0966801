// Lines, words and numbers, as instruments write them and as people paste them.

/** Ends the reading. It never leaves this folder. */
export class TouchstoneError extends Error {
  constructor(
    readonly line: number,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

const LONGEST_QUOTE = 24;
const [LINE_FEED, CARRIAGE_RETURN, SPACE, EXCLAMATION_MARK] = [10, 13, 32, 33];
/** The mark with which DOS programs end a file. */
const END_OF_FILE = 26;

/** Visits each line that is not blank, with what stands before its `!` and what stands after, both trimmed. */
export function forEachLine(text: string, visit: (content: string, comment: string, line: number) => void): void {
  for (let at = 0, line = 1; at < text.length; at++, line++) {
    const start = at;
    let mark = -1;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
      if (code === EXCLAMATION_MARK && mark < 0) mark = at;
    }
    if (at > start) {
      const content = trimmed(text, start, mark < 0 ? at : mark);
      if (content !== '' || mark >= 0) visit(content, mark < 0 ? '' : trimmed(text, mark + 1, at), line);
    }
    if (text.charCodeAt(at) === CARRIAGE_RETURN && text.charCodeAt(at + 1) === LINE_FEED) at++;
  }
}

/** The first `most` words of a text. */
export function wordsOf(text: string, most: number): string[] {
  const words: string[] = [];
  for (let at = 0; at < text.length && words.length < most; at++) {
    const start = at;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    if (at > start) words.push(text.slice(start, at));
  }
  return words;
}

/** A finite decimal number, or NaN. It may have a decimal comma, a true minus sign or Fortran's D for E. */
export function numberOf(word: string): number {
  if (word === '' || (word[0] === '0' && 'xXbBoO'.includes(word[1]))) return NaN;
  let value = Number(word);
  if (Number.isNaN(value)) value = Number(word.replace(',', '.').replace(/[−–]/g, '-').replace(/d/i, 'e'));
  return Number.isFinite(value) ? value : NaN;
}

/** The first word of a text, shortened and made printable: a message must not show more of a file than that. */
export function quote(text: string): string {
  const [word = ''] = wordsOf(text, 1);
  const shown = word.slice(0, LONGEST_QUOTE).replace(/\p{C}/gu, '\ufffd');
  // In a row of a spreadsheet, the separators end the word.
  const [cell] = /^.?[^,;]*[,;]?/su.exec(shown)!;
  return `"${cell}${cell.length < word.length ? '…' : ''}"`;
}

function trimmed(text: string, from: number, to: number): string {
  while (from < to && isSpace(text.charCodeAt(from))) from++;
  while (to > from && isSpace(text.charCodeAt(to - 1))) to--;
  return text.slice(from, to);
}

function isSpace(code: number): boolean {
  if (code <= SPACE) return code === SPACE || (code >= 9 && code <= CARRIAGE_RETURN) || code === END_OF_FILE;
  return code > 127 && /[\s\u200b]/.test(String.fromCharCode(code));
}
