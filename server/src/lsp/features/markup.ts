// The one place where text becomes Markdown, so that the user's own words can never be taken for it.
import { MarkupKind, type MarkupContent } from 'vscode-languageserver';

export type Paragraph =
  /** Our own words, in Markdown. */
  | { prose: string }
  /** Anything that holds the user's words. */
  | { text: string }
  | { code: string }
  /** The first row is the head. */
  | { table: string[][] };

/** `formats` are those that the client takes. */
export function markup(paragraphs: Paragraph[], formats: readonly MarkupKind[] = []): MarkupContent {
  return formats.includes(MarkupKind.Markdown)
    ? { kind: MarkupKind.Markdown, value: paragraphs.map(asMarkdown).join('\n\n') }
    : { kind: MarkupKind.PlainText, value: paragraphs.map(asText).join('\n\n') };
}

function asMarkdown(paragraph: Paragraph): string {
  if ('prose' in paragraph) return paragraph.prose;
  if ('text' in paragraph) return escaped(paragraph.text);
  if ('code' in paragraph) return `\`\`\`ntl\n${paragraph.code.replaceAll('`', "'")}\n\`\`\``;
  // Hovers leave no room between columns, so an em space does.
  const cell = (text: string, column: number): string => (column > 0 ? '&emsp;' : '') + escaped(text);
  const [head, ...rows] = paragraph.table.map((row) => row.map(cell));
  return [head, head.map(() => '--:'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function asText(paragraph: Paragraph): string {
  if (!('table' in paragraph)) return Object.values(paragraph)[0];
  const widths = paragraph.table[0].map((_, column) => Math.max(...paragraph.table.map((row) => row[column].length)));
  return paragraph.table.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  ')).join('\n');
}

/** CommonMark lets a backslash stand before any ASCII punctuation. */
function escaped(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[!-/:-@[-`{-~]/g, '\\$&');
}
