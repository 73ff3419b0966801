// A matcher's targets as the optimiser's terms.
import { squaredMagnitude } from '../numeric/complex';
import { padded } from '../numeric/kernels';
import type { Term } from '../numeric/problem';
import { residualCount } from '../rf/cascade';
import { limitRatio } from '../rf/limits';
import type { Response } from '../rf/twoPort';
import type { MatcherSpec } from '../spec/matcher';

/** One frequency of one target. */
export interface Sample {
  frequency: number;
  target: number;
  /** How many of the target's points it stands for in a sum; 0 for a sample that only watches a peak. */
  share: number;
  /** Whether max and limit terms are taken here. */
  watched: boolean;
}

/** offset + factor times |Γ|², or times the gain. For a limit it is 1 at the limit, and less on the good side. */
export interface Criterion {
  role: Term['role'];
  onGain: boolean;
  offset: number;
  factor: number;
  weight: number;
}

/** A limit that only constrains the objective is kept with this much to spare, in power. */
const SPARE = 1.005;
/** The |Γ| that counts as much as a limit, in the smooth stand-in for an objective that mixes the two. */
const USUAL_REFLECTION = 0.1;

/**
 * For each target, what is asked of it. Where every target has a limit, `minimax` improves the worst margin. Otherwise
 * the limits are constraints, under which the other targets, or the rms, are improved.
 */
export function criteriaOf({ targets, objective }: MatcherSpec): Criterion[][] {
  const heaviest = Math.max(...targets.map(({ weight }) => weight));
  const marginsOnly = objective === 'minimax' && targets.every(({ limits }) => limits.length > 0);
  return targets.map((target) => {
    const weight = target.weight / heaviest;
    const limits = target.limits.map((limit): Criterion => {
      const { onGain, offset, factor } = limitRatio(target.kind, limit);
      return marginsOnly
        ? { role: 'max', onGain, offset, factor, weight }
        : { role: 'limit', onGain, offset: offset * SPARE, factor: factor * SPARE, weight };
    });
    const reflection = { onGain: false, offset: 0, weight: 1 };
    if (objective === 'rms' && target.kind === 'match')
      return [{ ...reflection, role: 'sum', factor: weight }, ...limits];
    return limits.length > 0 ? limits : [{ ...reflection, role: 'max', factor: weight * weight }];
  });
}

/** A sum of squares with the same basins, which is smooth, and so cheaper to descend from afar. */
export function smoothed(criteria: Criterion[][]): Criterion[][] {
  const mixed = criteria.flat().some(({ role }) => role === 'limit');
  return criteria.map((list) =>
    list.map((criterion) => {
      const scale = mixed && criterion.role !== 'limit' ? USUAL_REFLECTION ** -2 : 1;
      return {
        ...criterion,
        role: 'sum',
        offset: criterion.offset * scale,
        factor: criterion.factor * scale,
        weight: 1,
      };
    }),
  );
}

export function isSmooth(criteria: Criterion[][]): boolean {
  return criteria.every((list) => list.every(({ role }) => role === 'sum'));
}

/** As the optimiser's term has it. */
export function criterionValue({ onGain, offset, factor, weight }: Criterion, { gamma, gain }: Response): number {
  const value = offset + factor * (onGain ? gain : squaredMagnitude(gamma));
  return weight === 1 || value <= 0 ? value : value ** (value < 1 ? 1 / weight : weight);
}

/** For each case of a `ResponseModel`, the terms over its residuals at the samples. Sums become means. */
export function termsOf(criteria: Criterion[][], samples: Sample[], cases: number): Term[][] {
  const total = samples.reduce((sum, { share }) => sum + share, 0);
  return Array.from({ length: cases }, (_, block) => {
    const terms: Term[] = [];
    samples.forEach(({ target, share, watched }, column) => {
      const gamma = block * residualCount(samples.length) + column;
      const gain = gamma + padded(samples.length);
      for (const { role, onGain, offset, factor, weight } of criteria[target]) {
        if (role === 'sum' ? share === 0 : !watched) continue;
        const scale = role === 'sum' ? share / total : 1;
        const residual = onGain ? gain : gamma;
        const opposite = onGain ? gamma : gain;
        const curvature = factor < 0 ? opposite : residual;
        terms.push({ role, residual, curvature, offset: offset * scale, factor: factor * scale, weight });
      }
    });
    return terms;
  });
}

export function needsGain(criteria: Criterion[][]): boolean {
  return criteria.flat().some(({ onGain, factor }) => onGain || factor < 0);
}
