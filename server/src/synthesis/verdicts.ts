// The findings that make a design fail.
import type { CopperFacts } from '../design/design';
import { widthFunction } from '../design/shape';
import { describeLimit, formatLength, formatNumber } from '../design/wording';
import { returnLoss } from '../rf/limits';
import type { Finding } from '../spec/finding';
import type { MatcherSpec, Series } from '../spec/matcher';
import type { Verdict } from './assess';
import { bodeFanoBound, exceedsBodeFano } from './bodeFano';

/** How far, relatively, a pinned design may pass a bound: room for rounded coefficients. */
const BOUND_TOLERANCE = 1e-4;

export function limitFindings(spec: MatcherSpec, { targets }: Verdict): Finding[] {
  return targets.flatMap(({ kind, limits }, index): Finding[] => {
    const missed = limits.filter(({ met }) => !met);
    if (missed.length === 0) return [];
    const hint = kind === 'match' ? bodeFanoHint(spec) : undefined;
    const message = `The ${missed.map(describeLimit).join(', and the ')}.`;
    return [
      { severity: 'warning', code: 'limit-missed', message, ...(hint && { hint }), subject: { kind: 'target', index } },
    ];
  });
}

/** The bounds that a pinned shape breaks. */
export function boundFindings(spec: MatcherSpec, series: Series, copper: CopperFacts): Finding[] {
  const { narrowest, widest } = copper;
  const above = (value: number, bound: number): boolean => value > bound * (1 + BOUND_TOLERANCE);
  const wide = ({ width, z }: CopperFacts['widest']): string =>
    `is ${formatLength(width, 5)} wide at z = ${formatLength(z, 3)}`;
  const problems = [];
  if (above(spec.width.min, narrowest.width))
    problems.push(`${wide(narrowest)}, under the least width of ${formatLength(spec.width.min, 5)}`);
  if (above(widest.width, spec.width.max))
    problems.push(`${wide(widest)}, over the greatest width of ${formatLength(spec.width.max, 5)}`);
  if (spec.slope !== undefined && above(copper.slope, spec.slope)) {
    problems.push(`has a slope of ${formatNumber(copper.slope, 5)}, over the limit of ${formatNumber(spec.slope, 5)}`);
  }
  if (spec.ends === 'flush') {
    const widthAt = widthFunction(spec, { ...series, expand: spec.expand });
    for (const [end, width, feed] of [
      ['source', widthAt(0), copper.sourceFeed],
      ['load', widthAt(1), copper.loadFeed],
    ] as const) {
      if (above(width, feed) || above(feed, width))
        problems.push(
          `is ${formatLength(width, 5)} wide at the ${end}, not flush with its ${formatLength(feed, 5)} feed`,
        );
    }
  }
  return problems.map((problem) => ({
    severity: 'warning',
    code: 'pinned-out-of-bounds',
    message: `The pinned design ${problem}.`,
    hint: 'Unpin it to optimise within the bounds, or loosen them to keep this copper.',
    subject: { kind: 'key', key: 'pinned' },
  }));
}

function bodeFanoHint(spec: MatcherSpec): string | undefined {
  const bound = bodeFanoBound(spec);
  // A bound of more than 80 dB says nothing about a miss.
  if (bound === undefined || (bound < 1e-4 && !exceedsBodeFano(spec))) return undefined;
  const figure = `Bode-Fano bound over the match bands is |Γ| ${formatNumber(bound)} (${formatNumber(returnLoss(bound))} dB)`;
  return exceedsBodeFano(spec)
    ? `No lossless network can meet these limits: the ${figure}. Narrow the bands or relax the limits.`
    : `The ${figure}, which does not rule this limit out.`;
}
