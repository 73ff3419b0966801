import { exportDesign, FORMATS, type FormatName } from '../export';
import { attempt } from '../host/perform';
import { errorAbout, type Diagnostic, type ExportedFile } from './report';
import { placeFindings, type Designed } from './specFile';

/** Each design in each format, and an error for each that a format cannot hold. */
export function exportAll(
  designs: Designed[],
  formats: readonly FormatName[],
): { files: ExportedFile[]; errors: Diagnostic[] } {
  const files: ExportedFile[] = [];
  const errors: Diagnostic[] = [];
  for (const designed of designs) {
    const { file, spec, design } = designed;
    for (const format of formats) {
      const outcome = attempt(() => exportDesign(format, { spec, design, specText: file.analysis.text }));
      if ('result' in outcome) files.push({ matcher: spec.name, format, ...outcome.result });
      else errors.push(...placeFindings(designed, [outcome.failure]));
    }
  }
  return { files, errors };
}

/** An error for each name that is not a format's. */
export function checkFormats(names: readonly string[]): Diagnostic[] {
  return names
    .filter((name) => !FORMATS.some((format) => format.name === name))
    .map((name) => {
      const meant = FORMATS.find(({ ending }) => [ending, ending.slice(1)].includes(name.toLowerCase()));
      const hint = meant ? `Did you mean ${meant.name}?` : `The formats are ${FORMATS.map((f) => f.name).join(', ')}.`;
      return errorAbout('', 'usage', `There is no format named "${name}".`, hint);
    });
}
