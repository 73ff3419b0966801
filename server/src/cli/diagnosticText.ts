import type { Diagnostic, Place } from '../api/report';
import { widthOf } from './columns';
import { printable, type Paint } from './stream';

const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const;
/** The most of a long line that is shown, and how much of that comes before the caret. */
const EXCERPT_LENGTH = 120;
const EXCERPT_LEAD = 80;

/** The first line is in the form that editors and CI logs link: `file:line:column: severity: message`. */
export function diagnosticText(diagnostic: Diagnostic, sourceLine: string | undefined, paint: Paint): string {
  const { file, line, endLine, severity, code, message, hint, cause } = diagnostic;
  const place = endLine === undefined ? printable(file || 'ntl') : placeText(diagnostic);
  const margin = ' '.repeat(sourceLine === undefined ? 1 : String(line).length + 2);
  const note = (label: string, text: string): string =>
    `${margin} ${paint('cyan', `${label}:`)} ${text.replaceAll('\n', `\n${margin}${' '.repeat(label.length + 3)}`)}`;

  const heading = paint('bold', `${place}: ${paint(COLOURS[severity], `${severity}:`)} ${printable(message)}`);
  const lines = [`${heading} ${paint('dim', `[${code}]`)}`];
  if (sourceLine !== undefined) {
    const { text, indent, length } = excerpt(sourceLine, diagnostic);
    lines.push(`${paint('dim', `  ${line} |`)} ${text}`);
    lines.push(`${paint('dim', `${margin} |`)} ${' '.repeat(indent)}${paint(COLOURS[severity], '^'.repeat(length))}`);
  }
  if (cause) lines.push(note('cause', placeText(cause)));
  if (hint) lines.push(note('hint', printable(hint)));
  return lines.join('\n') + '\n';
}

function placeText({ file, line, column }: Place): string {
  return `${printable(file)}:${line}:${column}`;
}

function excerpt(source: string, diagnostic: Diagnostic): { text: string; indent: number; length: number } {
  const { line, column, endLine, endColumn = column } = diagnostic;
  const start = column - 1;
  const from = source.length > EXCERPT_LENGTH ? Math.max(0, start - EXCERPT_LEAD) : 0;
  const to = from + EXCERPT_LENGTH;
  const end = Math.min(to, endLine === line ? endColumn - 1 : source.length);
  const shown = (text: string): string => printable(text.replaceAll('\t', '  '));
  const before = (from > 0 ? '...' : '') + shown(source.slice(from, start));
  return {
    text: (before + shown(source.slice(start, to)) + (to < source.length ? '...' : '')).trimEnd(),
    indent: widthOf(before),
    length: Math.max(1, widthOf(shown(source.slice(start, end)))),
  };
}
