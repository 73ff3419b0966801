// What the board's tolerances do to a design.
import type { ToleranceReport } from '../design/design';
import { describeCorner } from '../design/wording';
import { magnitude } from '../numeric/complex';
import type { Finding } from '../spec/finding';
import type { MatcherSpec, Series, Tolerance } from '../spec/matcher';
import { judge, responseOf, worstMargin, type ResponseAt } from './assess';
import { assessedRange, sweepOf } from './frequencies';
import { cornersOf, NOMINAL, type LineModel } from './lineModel';
import { estimateYield, YIELD_SAMPLES } from './yield';

/** `correct` turns the line model's response on a board into another model's. */
export function toleranceOf(
  line: LineModel,
  tolerance: Tolerance,
  series: Series,
  length: number,
  segments: number,
  correct = (_offsets: Tolerance, responseAt: ResponseAt): ResponseAt => responseAt,
): ToleranceReport {
  const { spec } = line;
  const band = assessedRange(spec);
  const responseOn = (offsets: Tolerance): ResponseAt =>
    correct(offsets, responseOf(spec, line.twoPort(series, length, band, segments, offsets)));
  const corners = cornersOf(tolerance).map((corner) => {
    const responseAt = responseOn(corner);
    return { corner, responseAt, verdict: judge(spec, length, responseAt) };
  });
  const hasLimits = spec.targets.some(({ limits }) => limits.length > 0);
  const figure = spec.objective === 'rms' ? 'error' : 'worst';
  const badness = corners.map(({ verdict }) => (hasLimits ? worstMargin(verdict) : verdict[figure]));
  const boards = [responseOn(NOMINAL), ...corners.map(({ responseAt }) => responseAt)];
  const spread = sweepOf(spec, length).map((frequency) =>
    boards.map((responseAt) => magnitude(responseAt(frequency).gamma)),
  );
  return {
    corner: corners[badness.indexOf(Math.max(...badness))].corner,
    worst: Math.max(...corners.map(({ verdict }) => verdict.worst)),
    error: Math.max(...corners.map(({ verdict }) => verdict.error)),
    met: corners.every(({ verdict }) => verdict.met),
    ...(hasLimits && { yield: estimateYield(spec, tolerance, length, responseOn) }),
    samples: hasLimits ? YIELD_SAMPLES : 0,
    spread: { low: spread.map((values) => Math.min(...values)), high: spread.map((values) => Math.max(...values)) },
  };
}

export function toleranceFindings(spec: MatcherSpec, report: ToleranceReport): Finding[] {
  if (report.met) return [];
  return [
    {
      severity: 'warning',
      code: 'corner-missed',
      message: `A limit is missed at the corner ${describeCorner(report.corner)}; ${Math.round(report.samples * (report.yield ?? 0))} of ${report.samples} random boards within the tolerance pass.`,
      hint:
        spec.robust || spec.pinned
          ? 'Tighten the tolerances or relax the limit.'
          : '`robust: true` optimises over the corners.',
      subject: { kind: 'key', key: 'tolerance' },
    },
  ];
}
