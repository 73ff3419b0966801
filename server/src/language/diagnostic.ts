/** UTF-16 offsets into a file's text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

export interface Diagnostic extends Span, Position {
  /** As `Files` names it. */
  file: string;
  severity: 'error' | 'warning' | 'info';
  /** Stable, in kebab case: scripts read it. */
  code: string;
  message: string;
  hint?: string;
  fixes?: Fix[];
  /** The place in an imported or data file that is the cause. */
  cause?: Position & { file: string };
}

/** Its edits apply to the diagnostic's own file. */
export interface Fix {
  title: string;
  edits: Edit[];
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, done] = ['', 0];
  for (const edit of [...edits].sort((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
