import type { Position, Range, TextEdit } from 'vscode-languageserver';
import type { Analysis } from '../language';
import type { Edit, Position as TextPosition, Span } from '../language/diagnostic';

export function rangeOf({ module: { lines } }: Analysis, { start, end }: Span): Range {
  return { start: protocolPosition(lines.positionOf(start)), end: protocolPosition(lines.positionOf(end)) };
}

export function textEdits(analysis: Analysis, edits: Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: rangeOf(analysis, edit), newText: edit.text }));
}

export function protocolPosition({ line, column }: TextPosition): Position {
  return { line: line - 1, character: column - 1 };
}
