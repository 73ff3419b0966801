import { csv } from './csv';
import { dxf } from './dxf';
import type { ExportInput, Format } from './format';
import { gerber } from './gerber';
import { html } from './html';
import { kicad } from './kicad';
import { openems } from './openems';
import { s2p } from './s2p';
import { spice } from './spice';
import { svg } from './svg';
import { plainName } from './text';

export type { ExportInput };

const LIST = [s2p, dxf, gerber, kicad, svg, csv, spice, openems, html] as const;

export type FormatName = (typeof LIST)[number]['name'];

export const FORMATS: readonly Format<FormatName>[] = LIST;

/**
 * The same input gives the same text. The file's name holds no folder. Throws a MatcherError if the format cannot hold
 * the design.
 */
export function exportDesign(format: FormatName, input: ExportInput): { fileName: string; text: string } {
  const found = FORMATS.find(({ name }) => name === format);
  if (!found) throw new RangeError(`The formats are ${FORMATS.map(({ name }) => name).join(', ')}.`);
  return { fileName: plainName(input.spec.name) + found.ending, text: found.write(input) };
}
