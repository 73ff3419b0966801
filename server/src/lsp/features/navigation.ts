// Go to definition, find references, and the highlights of a name in its own file.
import type { DocumentHighlight, Location } from 'vscode-languageserver';
import type { Analysis } from '../../language';
import { rangeOf } from '../ranges';
import { linkedFiles } from './links';
import { covers, nameAt, occurrences, specsThatSee } from './names';
import type { FeatureWorkspace } from './workspace';

export function definition(analysis: Analysis, offset: number, workspace: FeatureWorkspace): Location | undefined {
  const found = nameAt(analysis, offset)?.definition;
  if (found) {
    const { line, column } = found.module.lines.positionOf(found.name.start);
    const at = (characters: number): { line: number; character: number } => ({
      line: line - 1,
      character: column - 1 + characters,
    });
    return { uri: found.module.file, range: { start: at(0), end: at(found.name.text.length) } };
  }
  const link = linkedFiles(analysis, workspace).find(({ span }) => covers(span, offset));
  return link && { uri: link.file, range: rangeOf(analysis, { start: 0, end: 0 }) };
}

export function references(
  analysis: Analysis,
  offset: number,
  workspace: FeatureWorkspace,
  withDeclaration = true,
): Location[] {
  const found = nameAt(analysis, offset)?.definition;
  if (!found) return [];
  return specsThatSee(found, analysis, workspace).flatMap((spec) =>
    occurrences(found, spec, withDeclaration).map((word) => ({ uri: spec.file, range: rangeOf(spec, word) })),
  );
}

export function highlights(analysis: Analysis, offset: number): DocumentHighlight[] {
  const found = nameAt(analysis, offset)?.definition;
  return found ? occurrences(found, analysis).map((word) => ({ range: rangeOf(analysis, word) })) : [];
}
