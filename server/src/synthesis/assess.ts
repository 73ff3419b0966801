// Judges any two-port against a matcher's targets, whichever model it came from.
import type { Assessment, Curve, LimitResult, TargetResult } from '../design/design';
import { magnitude, squaredMagnitude } from '../numeric/complex';
import { findPeaks, type Peak } from '../numeric/peaks';
import { insertionLoss, inTermsOf, limitRatio, thresholdOf } from '../rf/limits';
import { CASCADE_TOLERANCE } from '../rf/lineTwoPort';
import { impedanceAt } from '../rf/network';
import { terminate, toScattering, type Abcd, type Response } from '../rf/twoPort';
import type { MatcherSpec, Target } from '../spec/matcher';
import { requireComputable } from './computable';
import { pointsOf, scanOf, sweepOf } from './frequencies';

export type TwoPortAt = (frequency: number) => Abcd;
export type ResponseAt = (frequency: number) => Response;

/** The figures of an assessment, without its curves. */
export type Verdict = Pick<Assessment, 'met' | 'error' | 'worst' | 'insertionLoss' | 'targets'>;

/** A limit that the exact model just touches, such as a VSWR of 2 between 50 and 100 ohm, is met to the cascade's accuracy. */
const ROUNDING = CASCADE_TOLERANCE;

/** The two-port must cover `assessedRange(spec)`. */
export function assess(spec: MatcherSpec, length: number, twoPortAt: TwoPortAt): Assessment {
  const points = spec.targets.flatMap((target) => pointsOf(spec, length, target));
  const sweep = sweepOf(spec, length);
  const matrices = sweep.map(twoPortAt);
  return {
    ...judge(spec, length, responseOf(spec, twoPortAt)),
    points: curveOf(spec, points, points.map(twoPortAt)),
    sweep: curveOf(spec, sweep, matrices),
    scattering: matrices.map((matrix) => toScattering(matrix, spec.reference)),
  };
}

/** Each band is searched for its worst point, between the target's points too. */
export function judge(spec: MatcherSpec, length: number, responseAt: ResponseAt): Verdict {
  const targets = spec.targets.map((target) => judgeTarget(target, scanOf(spec, length, target), responseAt));
  const matches = targets.filter(({ kind }) => kind === 'match');
  const points = spec.targets.flatMap((target) => (target.kind === 'match' ? pointsOf(spec, length, target) : []));
  const squares = points.reduce((sum, frequency) => sum + squaredMagnitude(responseAt(frequency).gamma), 0);
  return {
    met: targets.every(({ met }) => met),
    error: Math.sqrt(squares / points.length),
    worst: Math.max(...matches.map(({ worst }) => worst)),
    insertionLoss: Math.max(...matches.map((target) => target.insertionLoss)),
    targets,
  };
}

/** The largest ratio of an unwanted power to what its limit allows: up to 1 when all are met, and 0 with no limits. */
export function worstMargin({ targets }: Verdict): number {
  const ratios = targets.flatMap(({ kind, limits, worst, insertionLoss: loss }) =>
    limits.map((limit) => {
      const { onGain, offset, factor } = limitRatio(kind, limit);
      return offset + factor * (onGain ? 10 ** (-loss / 10) : worst * worst);
    }),
  );
  return Math.max(0, ...ratios);
}

export function responseOf({ source, load }: MatcherSpec, twoPortAt: TwoPortAt): ResponseAt {
  return (frequency) => terminate(twoPortAt(frequency), impedanceAt(source, frequency), impedanceAt(load, frequency));
}

function judgeTarget({ kind, from, to, limits }: Target, scan: number[], responseAt: ResponseAt): TargetResult {
  const responses = scan.map(responseAt);
  requireComputable(responses.reduce((sum, { gamma, gain }) => sum + gamma[0] + gain, 0));
  const extreme = (of: (response: Response) => number, sign: number): Peak => {
    const values = responses.map((response) => sign * of(response));
    const [{ at, value }] = findPeaks((frequency) => sign * of(responseAt(frequency)), scan, { values });
    return { at, value: sign * value };
  };
  const sign = kind === 'match' ? 1 : -1;
  const squared = extreme(({ gamma }) => squaredMagnitude(gamma), sign);
  const gamma = { at: squared.at, value: magnitude(responseAt(squared.at).gamma) };
  const gain = extreme((response) => response.gain, -sign);
  const results = limits.map((limit): LimitResult => {
    const [{ at, value }, side] = limit.quantity === 'insertion_loss' ? [gain, -sign] : [gamma, sign];
    const threshold = thresholdOf(limit);
    return {
      ...limit,
      threshold,
      reached: inTermsOf(limit.quantity, value),
      at,
      met: side * (value - threshold) <= ROUNDING * threshold,
    };
  });
  const met = results.every((result) => result.met);
  return {
    kind,
    from,
    to,
    worst: gamma.value,
    at: gamma.at,
    insertionLoss: insertionLoss(gain.value),
    met,
    limits: results,
  };
}

function curveOf(spec: MatcherSpec, frequency: number[], matrices: Abcd[]): Curve {
  const source = frequency.map((f) => impedanceAt(spec.source, f));
  const load = frequency.map((f) => impedanceAt(spec.load, f));
  const responses = matrices.map((matrix, i) => terminate(matrix, source[i], load[i]));
  // Measured data may be active outside the bands, where a gain has no meaning.
  const gain = responses.map((response, i) => (source[i][0] > 0 && load[i][0] > 0 ? response.gain : 0));
  return { frequency, gamma: responses.map(({ gamma }) => gamma), gain, source, load };
}
