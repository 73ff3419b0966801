import type { Reservation } from '../protocol';
import type { Result } from '../results/matcherResults';

/** Why a result's own figures are not the last word, gravest first. The lens, the status bar and the panel all heed it. */
export function reservationOf({ design, shaped, unchecked }: Omit<Result, 'spec'>): Reservation | undefined {
  if (!shaped) return 'provisional';
  if (!design.met) return undefined;
  if (design.field?.met === false) return 'missed-in-field';
  if (design.tolerance?.met === false) return 'missed-in-tolerance';
  if (design.findings.some(({ code }) => code === 'field-differs')) return 'field-differs';
  return unchecked ? 'unchecked' : undefined;
}
