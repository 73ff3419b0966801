// Questions about a design's targets and verdicts.
import type { LimitResult, TargetResult } from '../../server/src/design/design';
import type { ShownAssessment, ShownDesign } from './messages';

/** The field solver's second opinion. A `model: field` design has none: its own figures are the solver's. */
export function fieldCheckOf({ model, field }: ShownDesign): ShownAssessment | undefined {
  return model === 'line' ? field : undefined;
}

export function hasFinding({ findings }: ShownDesign, code: string): boolean {
  return findings.some((finding) => finding.code === code);
}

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
