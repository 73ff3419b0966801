import type { Design } from '../../design/design';
import { OutOfReach } from '../../field';
import { MatcherError } from '../../spec/finding';
import type { MatcherSpec } from '../../spec/matcher';
import { judgedByField } from '../describe';
import { SILENT, type Monitor } from '../monitor';
import { assessmentOf, checkOf } from './check';
import { cautions, disagreements, outOfReach } from './findings';

/** Checks the line model's design in the field solver; for `model: field`, replaces it with one optimised there. */
export function withField(spec: MatcherSpec, design: Design, monitor: Monitor = SILENT): Design {
  try {
    return checked(spec, design, monitor);
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
    const finding = outOfReach(spec, error.message);
    if (spec.model === 'field') throw new MatcherError(finding);
    return { ...design, findings: [...design.findings, finding] };
  }
}

function checked(spec: MatcherSpec, design: Design, monitor: Monitor): Design {
  const pause = (fraction = 1): void => monitor({ message: 'checking the field', fraction });
  const check = checkOf(spec, { series: design.coefficients, length: design.length }, 1, { pause });
  const field = assessmentOf(check, () => pause());
  if (spec.model === 'field') return { ...judgedByField(spec, design, field), field };
  const findings = [...design.findings, ...disagreements(spec, design, field), ...cautions(spec, check, field)];
  return { ...design, field, findings };
}
