// Figures and verdicts as people read them. The terminal, the editor and the exports all use these words.
import { returnLoss, type LimitQuantity } from '../rf/limits';
import type { LimitResult, SearchReport, TargetResult } from './design';

export const STOP_REASONS: Record<SearchReport['stop'], string> = {
  converged: 'converged',
  'exact-match': 'the match is exact',
  'no-progress': 'no step improved it',
  'iteration-limit': 'reached the iteration limit',
  pinned: 'pinned, so not optimised',
};

const QUANTITY_NAMES: Record<LimitQuantity, string> = {
  return_loss: 'return loss',
  vswr: 'VSWR',
  gamma: '|Γ|',
  insertion_loss: 'insertion loss',
};

const FREQUENCY_UNITS = ['Hz', 'kHz', 'MHz', 'GHz', 'THz'];

/** At most `digits` significant digits, with no trailing zeros. */
export function formatNumber(value: number, digits = 3): string {
  return String(Number(value.toPrecision(digits)));
}

export function formatFrequency(hertz: number, digits = 5): string {
  const step = Math.max(0, Math.min(FREQUENCY_UNITS.length - 1, Math.floor(Math.log10(hertz) / 3)));
  return `${formatNumber(hertz / 1000 ** step, digits)} ${FREQUENCY_UNITS[step]}`;
}

export function formatBand(from: number, to: number): string {
  return from === to ? formatFrequency(from) : `${formatFrequency(from)} .. ${formatFrequency(to)}`;
}

export function formatLength(metres: number, digits = 4): string {
  return `${formatNumber(metres * 1000, digits)} mm`;
}

/** "return loss 17.3 dB". */
export function formatQuantity(quantity: LimitQuantity, value: number, digits = 3): string {
  return `${QUANTITY_NAMES[quantity]} ${formatValue(quantity, value, digits)}`;
}

/** "return loss 17.3 dB at 4 GHz misses 18 dB", with digits enough to tell a miss from its limit. */
export function describeLimit({ quantity, value, reached, at, met }: LimitResult): string {
  let digits = 3;
  while (!met && digits < 9 && formatNumber(reached, digits) === formatNumber(value, digits)) digits++;
  const verdict = `${met ? 'meets' : 'misses'} ${formatValue(quantity, value, 6)}`;
  return `${formatQuantity(quantity, reached, digits)} at ${formatFrequency(at, 4)} ${verdict}`;
}

/** Each limit's verdict, or the worst point of a target that has none. */
export function describeTarget({ limits, worst, at }: TargetResult): string {
  if (limits.length > 0) return limits.map(describeLimit).join('; ');
  return `worst |Γ| ${formatNumber(worst)} (${formatNumber(returnLoss(worst))} dB) at ${formatFrequency(at, 4)}`;
}

function formatValue(quantity: LimitQuantity, value: number, digits: number): string {
  return formatNumber(value, digits) + (quantity.endsWith('loss') ? ' dB' : '');
}
