import type { ExportInput, Format } from './format';
import { markup } from './markup';
import { outline } from './outline';
import { heading, millimetres, plainName } from './text';

export const svg: Format<'svg'> = {
  name: 'svg',
  ending: '.svg',
  label: 'SVG',
  description: 'The copper at true scale, for a drawing or a printed mask',
  write,
};

function write(input: ExportInput): string {
  const { points, reach } = outline(input);
  const [width, height] = [millimetres(input.design.length), millimetres(2 * reach)];
  const path = points.map((point) => point.map(millimetres).join(' ')).join('\nL');
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 ${millimetres(-reach)} ${width} ${height}">
<title>${plainName(input.spec.name)}</title>
<desc>${heading(input).join(' ')} The source is at the left.</desc>
<path fill="black" d="M${path}Z"/>
</svg>
`.text;
}
