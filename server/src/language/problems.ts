// What the parser and the checker say, before it has a file and a line.
import type { Diagnostic, Fix, Span } from './diagnostic';

export interface Problem extends Span, Advice {
  severity: Diagnostic['severity'];
  code: string;
  message: string;
}

export type Advice = Pick<Diagnostic, 'hint' | 'fixes' | 'cause'>;

/** Past this many in one file, more would not help. */
export const MOST_PROBLEMS = 100;

const LONGEST_QUOTE = 40;

export function error({ start, end }: Span, code: string, message: string, advice?: Advice): Problem {
  return { start, end, severity: 'error', code, message, ...advice };
}

export function replacement({ start, end }: Span, text: string, title = `Change to ${quote(text)}`): Fix {
  return { title, edits: [{ start, end, text }] };
}

export function insertion(offset: number, text: string, title = `Add ${quote(text.trim())}`): Fix {
  return replacement({ start: offset, end: offset }, text, title);
}

/** A hint and a quick fix that both say what to write in place of the span. */
export function rewrite(span: Span, text: string): Advice {
  return { hint: `Write ${quote(text)}.`, fixes: [replacement(span, text)] };
}

/** The user's text for a message: short, on one line, and with nothing that a terminal would obey. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  // eslint-disable-next-line no-control-regex
  return `\`${short.replace(/\s+/g, ' ').replace(/[\u0000-\u001f\u007f-\u009f\u202a-\u202e\u2066-\u2069`]/g, '?')}\``;
}

/** "`a`, `b` or `c`". */
export function listOf(words: readonly string[], conjunction = 'or'): string {
  const quoted = words.map(quote);
  return quoted.length < 2 ? quoted.join('') : `${quoted.slice(0, -1).join(', ')} ${conjunction} ${quoted.at(-1)}`;
}

/** The hint and quick fix for a misspelling, or `otherwise` as the hint where nothing is near. */
export function misspelling(span: Span, meant: string | undefined, otherwise?: string): Advice {
  if (meant === undefined) return otherwise === undefined ? {} : { hint: otherwise };
  return { hint: `Did you mean ${quote(meant)}?`, fixes: [replacement(span, meant)] };
}
