import type { TextEdit } from 'vscode-languageserver';
import { format, type Analysis } from '../../language';
import { textEdits } from '../ranges';

/** One edit, over the whole lines that change. None for a text with syntax errors. */
export function formattingEdits(analysis: Analysis): TextEdit[] {
  const { text } = analysis;
  const formatted = format(text);
  if (formatted === undefined || formatted === text) return [];
  const shorter = Math.min(text.length, formatted.length);
  let [head, tail] = [0, 0];
  while (head < shorter && text[head] === formatted[head]) head++;
  while (head > 0 && text[head - 1] !== '\n') head--;
  while (tail < shorter - head && text.at(-1 - tail) === formatted.at(-1 - tail)) tail++;
  while (tail > 0 && text.at(-1 - tail) !== '\n') tail--;
  return textEdits(analysis, [
    { start: head, end: text.length - tail, text: formatted.slice(head, formatted.length - tail) },
  ]);
}
