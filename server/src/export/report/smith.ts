import type { Design } from '../../design/design';
import { fromPolar } from '../../numeric/complex';
import { terminate, THROUGH } from '../../rf/twoPort';
import { markup, type Markup } from '../markup';
import { drawMarks, figure, round, type Mark, type Point } from './plot';

const [WIDTH, HEIGHT, RADIUS] = [448, 300, 142];
/** The normalised resistances and reactances of the grid. */
const GRID = [0.2, 0.5, 1, 2, 5];

/** The reflection at the source over the match bands, before and after. The centre is the conjugate match. */
export function smithChart({ points: curve, targets }: Design): Markup {
  const matches = targets.filter(({ kind }) => kind === 'match');
  const loci = (style: string, label: string, gammaAt: (k: number) => Point): Mark[] =>
    matches.map(({ from, to }) => {
      const inBand = [...curve.frequency.keys()].filter((k) => curve.frequency[k] >= from && curve.frequency[k] <= to);
      inBand.sort((a, b) => curve.frequency[a] - curve.frequency[b]);
      return { shape: 'line', style, label, points: inBand.map(gammaAt) };
    });
  const unmatched = loci('unmatched', 'Unmatched', (k) => terminate(THROUGH, curve.source[k], curve.load[k]).gamma);
  const matched = loci('own', 'Matched', (k) => curve.gamma[k]);
  const starts = (of: Mark[], style: string): Mark => {
    return { shape: 'dots', style, points: of.flatMap(({ points }) => points.slice(0, 1)) };
  };
  const limits = matches.flatMap(({ limits }) => limits).filter(({ quantity }) => quantity !== 'insertion_loss');
  const marks: Mark[] = [
    ...limits.map(({ threshold }): Mark => {
      const points = Array.from({ length: 73 }, (_, k) => fromPolar(threshold, (k * Math.PI) / 36));
      return { shape: 'line', style: 'limit thin', label: 'Limit', points };
    }),
    starts(matched, 'own'),
    { ...starts(unmatched, 'unmatched'), label: 'Start of a band' },
    ...unmatched,
    ...matched,
  ];
  const content = markup`<g transform="translate(${WIDTH / 2} ${HEIGHT / 2})">${GRID.map(gridLines)}
<path class="grid" d="M${-RADIUS} 0H${RADIUS}"/><circle class="frame" r="${RADIUS}"/>
${drawMarks(marks, ([re, im]) => [RADIUS * re, -RADIUS * im])}</g>`;
  return figure('smith', 'Smith chart', [WIDTH, HEIGHT], content, marks);
}

/** The circle of one resistance, and the arcs of plus and minus that reactance. */
function gridLines(value: number): Markup {
  const arc = round(RADIUS / value);
  const [x, y] = [value * value - 1, 2 * value].map((part) => round((RADIUS * part) / (value * value + 1)));
  return markup`<circle class="grid" cx="${round((RADIUS * value) / (1 + value))}" r="${round(RADIUS / (1 + value))}"/>
<path class="grid" d="M${x} ${-y}A${arc} ${arc} 0 0 0 ${RADIUS} 0A${arc} ${arc} 0 0 0 ${x} ${y}"/>`;
}
