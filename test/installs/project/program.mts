import { check, exportDesigns, synthesize, type MatcherReport, type Report } from 'ntl-matcher';

const text = `
  substrate board { er: 3.5, height: 0.762 mm }
  matcher quarter {
    substrate: board, source: 50 ohm, load: 100 ohm, length: 20 mm
    match 2.4 GHz { return_loss >= 30 dB }
  }`;

const mistaken: Report = check(text.replace('20 mm', '20'));
const result: MatcherReport = synthesize(text, { field: false }).matchers[0];
const { files } = exportDesigns(text, ['dxf'], { field: false });
console.log(mistaken.diagnostics[0].code, String(result.met), files[0].fileName);

// @ts-expect-error The types know the formats.
exportDesigns(text, ['pdf']);
// @ts-expect-error The types know that the field check may not have run.
export const fieldError = (): number => result.field.error;
