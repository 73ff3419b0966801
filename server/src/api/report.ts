import type { FormatName } from '../export';
import type { MatcherReport } from '../host/matcherReport';

/** Rises only if a field is removed or changes its meaning. */
export const REPORT_FORMAT = 1;

/** What `--json` prints. */
export interface Report {
  format: typeof REPORT_FORMAT;
  diagnostics: Diagnostic[];
  matchers: MatcherReport[];
}

export interface ExportReport extends Report {
  files: ExportedFile[];
}

export interface ExportedFile {
  matcher: string;
  format: FormatName;
  /** With no folder. */
  fileName: string;
  text: string;
}

/** Lines and columns count from 1, and columns in UTF-16 units. */
export interface Place {
  /** Empty for a mistake in the call. */
  file: string;
  line: number;
  column: number;
}

export interface Diagnostic extends Place {
  /** Just after the text that is meant. Absent where the diagnostic is about a whole file or the call. */
  endLine?: number;
  endColumn?: number;
  severity: 'error' | 'warning' | 'info';
  /** Stable, in kebab case. */
  code: string;
  message: string;
  hint?: string;
  /** The matcher whose synthesis found it. */
  matcher?: string;
  /** The place in an imported or data file that is the cause. */
  cause?: Place;
}

/** An error about a whole file, or with no file about the call. */
export function errorAbout(file: string, code: string, message: string, hint?: string): Diagnostic {
  return { file, line: 1, column: 1, severity: 'error', code, message, ...(hint && { hint }) };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}
