// Questions about a design's targets.
import type { LimitResult, TargetResult } from '../../server/src/design/design';
import type { ShownAssessment } from './messages';

export function hasLimits({ targets }: ShownAssessment): boolean {
  return targets.some((target) => target.limits.length > 0);
}

export function matchBands({ targets }: ShownAssessment): TargetResult[] {
  return targets.filter((target) => target.kind === 'match');
}

export function reflectionLimits(target: TargetResult): LimitResult[] {
  return target.limits.filter((limit) => limit.quantity !== 'insertion_loss');
}

/** The limits on reflection in the match bands, as |Γ|. */
export function matchLimits(assessment: ShownAssessment): number[] {
  return [
    ...new Set(
      matchBands(assessment)
        .flatMap(reflectionLimits)
        .map((limit) => limit.threshold),
    ),
  ];
}
