// Ucamco's Gerber Layer Format (RS-274X): one region.
import type { ExportInput, Format } from './format';
import { outline, requireWithin } from './outline';
import { ascii, fileOf, heading, nanometres } from './text';

export const gerber: Format<'gerber'> = {
  name: 'gerber',
  ending: '.gbr',
  label: 'Gerber',
  description: 'The copper as an RS-274X region, for a fabricator or a CAM tool',
  write,
};

/** Four digits of millimetres stand before the six decimals. */
const LARGEST_COORDINATE = 9.999;

function write(input: ExportInput): string {
  const { points, reach } = outline(input);
  requireWithin(LARGEST_COORDINATE, Math.max(input.design.length, reach), 'a Gerber file');
  const places = points.map(([x, y]) => `X${nanometres(x)}Y${nanometres(y)}`);
  return fileOf([
    ...[...heading(input), 'The source is at x = 0.'].map((line) => `G04 ${ascii(line)}*`),
    // Attributes in their comment form, which readers from before X2 pass over.
    'G04 #@! TF.FileFunction,Copper,L1,Top*',
    'G04 #@! TF.FilePolarity,Positive*',
    '%FSLAX46Y46*%',
    '%MOMM*%',
    '%LPD*%',
    // A region needs no aperture, but readers take a file without one for the obsolete RS-274D.
    '%ADD10C,0.010*%',
    'D10*',
    'G01*',
    'G36*',
    `${places[0]}D02*`,
    ...[...places.slice(1), places[0]].map((place) => `${place}D01*`),
    'G37*',
    'M02*',
  ]);
}
