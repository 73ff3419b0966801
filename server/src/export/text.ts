// Names, numbers and headings, as all the formats write them.
import { formatLength, formatNumber } from '../design/wording';
import type { Board } from '../rf/board';
import type { ExportInput } from './format';

/** The name with nothing in it that any format, or a path, could take for syntax. */
export function plainName(name: string): string {
  return name.replace(/[^\p{L}\p{M}\p{N}_]/gu, '_') || '_';
}

/** For formats that allow only ASCII: another character becomes `\u00e9`. */
export function ascii(text: string): string {
  return text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Lines that name the matcher and its board. They are safe in a comment or a quoted string of any format. */
export function heading({ spec, design }: ExportInput): string[] {
  return [
    `Matcher ${plainName(spec.name)}, ${formatLength(design.length, 7)} long, made by NTL Matcher.`,
    `Substrate ${plainName(spec.boardName)} (${describeBoard(spec.board)}).`,
  ];
}

/** "er 3.66, height 0.508 mm, tand 0.0037": what is not a default, in the language's words. */
export function describeBoard({ er, height, thickness, tand, conductivity, roughness, dispersion }: Board): string {
  return [
    `er ${formatNumber(er, 6)}`,
    `height ${formatLength(height, 6)}`,
    thickness > 0 && `thickness ${formatNumber(thickness * 1e6, 6)} um`,
    tand > 0 && `tand ${formatNumber(tand, 6)}`,
    conductivity !== undefined && `conductivity ${formatNumber(conductivity / 1e6, 6)} MS/m`,
    roughness > 0 && `roughness ${formatNumber(roughness * 1e6, 6)} um`,
    dispersion === 'none' && 'no dispersion',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Metres as millimetres, to the nanometre, with no exponent and no minus zero. */
export function millimetres(metres: number): string {
  return (nanometres(metres) / 1e6).toFixed(6).replace(/\.?0+$/, '');
}

/** Rounds both signs alike, so that the two edges of the copper stay mirror images. */
export function nanometres(metres: number): number {
  return Math.sign(metres) * Math.round(Math.abs(metres) * 1e9) + 0;
}

export function fileOf(lines: string[]): string {
  return lines.join('\n') + '\n';
}
