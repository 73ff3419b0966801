import type { Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Analysis } from '../language';
import type { Edit, Span } from '../language/diagnostic';

const documents = new WeakMap<Analysis, TextDocument>();

export function rangeOf(analysis: Analysis, { start, end }: Span): Range {
  const document = documents.get(analysis) ?? TextDocument.create(analysis.file, 'ntl', 0, analysis.text);
  documents.set(analysis, document);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function textEdits(analysis: Analysis, edits: Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: rangeOf(analysis, edit), newText: edit.text }));
}
