// From a spec's text to the matchers to synthesise, and from what is found to diagnostics. The command shares this.
import path from 'node:path';
import type { Design } from '../design/design';
import { analyze, placeFinding, type Analysis, type AnalysisCache } from '../language';
import type { Diagnostic as TextDiagnostic } from '../language/diagnostic';
import type { Files } from '../language/files';
import type { Finding } from '../spec/finding';
import type { MatcherSpec } from '../spec/matcher';
import { errorAbout, hasErrors, type Diagnostic } from './report';

export interface SpecFile {
  /** As the user gave it. */
  name: string;
  analysis: Analysis;
  diagnostics: Diagnostic[];
}

/** A matcher to synthesise. */
export interface Task {
  file: SpecFile;
  spec: MatcherSpec;
}

export interface Designed extends Task {
  design: Design;
}

export function checkSpec(name: string, text: string, files: Files, cache?: AnalysisCache): SpecFile {
  const analysis = analyze(path.resolve(name), text, files, cache);
  return { name, analysis, diagnostics: analysis.diagnostics.map((found) => reported(found, { name, analysis })) };
}

/** Every matcher of the files that have no error, or those named in `only`. `errors` says why a choice is empty. */
export function chooseTasks(files: SpecFile[], only?: readonly string[]): { tasks: Task[]; errors: Diagnostic[] } {
  const sound = files.filter((file) => !hasErrors(file.diagnostics));
  const tasks = sound.flatMap((file) =>
    file.analysis.matchers.flatMap(({ name, spec }) =>
      spec && (!only || only.includes(name)) ? [{ file, spec }] : [],
    ),
  );
  // A file with an error may hold more matchers than could be read.
  const errors = files.length > 0 && sound.length === files.length ? checkChoice(files, only ?? []) : [];
  return { tasks: errors.length > 0 ? [] : tasks, errors };
}

export function placeFindings({ file, spec }: Task, findings: readonly Finding[]): Diagnostic[] {
  return findings.map((finding) => ({
    ...reported(placeFinding(file.analysis, spec.name, finding), file),
    matcher: spec.name,
  }));
}

function checkChoice(files: SpecFile[], only: readonly string[]): Diagnostic[] {
  const names = files.flatMap((file) => file.analysis.matchers.map(({ name }) => name));
  const file = files.length === 1 ? files[0].name : '';
  if (names.length === 0) {
    const hint = 'Declare one: matcher NAME { substrate: ..., source: ..., load: ..., length: ..., match ... }';
    return [errorAbout(file, 'no-matcher', 'There is no matcher to synthesise.', hint)];
  }
  const hint = `The matchers are ${names.slice(0, 20).join(', ')}${names.length > 20 ? ' and more' : ''}.`;
  return only
    .filter((name) => !names.includes(name))
    .map((name) => errorAbout(file, 'unknown-matcher', `There is no matcher named "${name}".`, hint));
}

function reported(found: TextDiagnostic, { name, analysis }: Omit<SpecFile, 'diagnostics'>): Diagnostic {
  const { line, column, severity, code, message, hint, cause } = found;
  // Other files are named from where the spec is, so that the output does not depend on the working folder's path.
  const shown = (file: string): string =>
    file === analysis.file ? name : path.join(path.dirname(name), path.relative(path.dirname(analysis.file), file));
  const end = analysis.module.lines.positionOf(found.end);
  return {
    file: shown(found.file),
    line,
    column,
    endLine: end.line,
    endColumn: end.column,
    severity,
    code,
    message,
    ...(hint && { hint }),
    ...(cause && { cause: { file: shown(cause.file), line: cause.line, column: cause.column } }),
  };
}
