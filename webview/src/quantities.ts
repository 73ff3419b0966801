// How each quantity is named, written and laid along an axis.
import { formatNumber } from '../../server/src/design/wording';
import { inTermsOf, type LimitQuantity } from '../../server/src/rf/limits';

export const REFLECTION_QUANTITIES = ['return_loss', 'vswr', 'gamma'] as const;
export type ReflectionQuantity = (typeof REFLECTION_QUANTITIES)[number];

export interface Quantity {
  title: string;
  format(value: number, digits?: number): string;
  /** The least that it can be; the axis starts there. */
  floor: number;
  /** Losses grow downwards, so that they look like S11 and S21 on a network analyser. */
  reversed: boolean;
}

const inUnit =
  (unit: string): Quantity['format'] =>
  (value, digits) =>
    formatNumber(Math.abs(value) < 1e-9 ? 0 : value, digits) + unit;

export const formatOhms = inUnit(' Ω');

export const QUANTITIES: Record<LimitQuantity, Quantity> = {
  return_loss: { title: 'Return loss', format: inUnit(' dB'), floor: 0, reversed: true },
  vswr: { title: 'VSWR', format: inUnit(''), floor: 1, reversed: false },
  gamma: { title: '|Γ|', format: inUnit(''), floor: 0, reversed: false },
  insertion_loss: { title: 'Insertion loss', format: inUnit(' dB'), floor: 0, reversed: true },
};

/** A |Γ|, or a gain for insertion loss, written in the quantity's terms. */
export function formatLevel(quantity: LimitQuantity, level: number): string {
  return QUANTITIES[quantity].format(inTermsOf(quantity, level));
}

/** The quantity's name within a sentence. */
export function nameOf(quantity: LimitQuantity): string {
  const { title } = QUANTITIES[quantity];
  return quantity.endsWith('loss') ? title.toLowerCase() : title;
}

/** "1 error", "2 errors". */
export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
