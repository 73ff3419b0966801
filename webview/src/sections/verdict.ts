import {
  describeLimit,
  describeTarget,
  formatBand,
  formatLength,
  formatNumber,
  QUANTITY_NAMES,
} from '../../../server/src/design/wording';
import type { Reservation } from '../../../server/src/lsp/protocol';
import { html, icon, replace, unbroken, type Tone } from '../dom';
import type { ShownAssessment, ShownDesign } from '../messages';
import { capitalized, count, formatLevel, worstOf, axisOf, type ReflectionQuantity } from '../quantities';
import { fieldCheckOf, hasFinding } from '../targets';

/** The answer in one line, each target's own verdict, and the main figures. */
export class Verdict {
  private readonly headline = html('h1');
  private readonly targets = html('dl', { class: 'targets' });
  private readonly figures = html('dl', { class: 'figures' });
  readonly element = html('section', { class: 'verdict' }, html('div', {}, this.headline, this.targets), this.figures);

  show(design: ShownDesign, reservation: Reservation | undefined, quantity: ReflectionQuantity): void {
    const { tone, text } = headlineOf(design, reservation, quantity);
    const contradicted = reservation === 'missed-in-field' || reservation === 'field-differs';
    replace(this.headline, tone && icon(tone), capitalized(text));
    replace(this.targets, ...targetRows(design));
    const figure = (name: string, title: string, value: string): HTMLElement =>
      html('div', {}, html('dt', {}, title), html('dd', { 'data-figure': name }, value));
    replace(
      this.figures,
      tone &&
        figure('worst', contradicted ? 'Worst, line model' : worstOf(quantity), formatLevel(quantity, design.worst)),
      figure('insertion-loss', 'Insertion loss', axisOf('insertion_loss').format(design.insertionLoss)),
      figure('error', 'Error, rms |Γ|', formatNumber(design.error)),
      figure('length', 'Length', formatLength(design.length)),
    );
  }
}

/** Each band with its limits, and the field check's word too where it disagrees. */
function targetRows(design: ShownDesign): HTMLElement[] {
  const marked = design.targets.flatMap((target) => target.limits).length > 1;
  const row = (words: string, tone?: Tone): HTMLElement => html('dd', {}, tone && icon(tone), unbroken(words));
  return design.targets.flatMap((target, index) => {
    const band = html('dt', {}, `${target.kind === 'reject' ? 'Reject ' : ''}${formatBand(target.from, target.to)}`);
    const inField = fieldCheckOf(design)?.targets[index];
    if (target.limits.length === 0) {
      if (!inField || !hasFinding(design, 'field-differs')) return [band, row(describeTarget(target))];
      return [band, row(`line model: ${describeTarget(target)}`), row(`field check: ${describeTarget(inField)}`)];
    }
    const lines = target.limits.flatMap((limit, place) => {
      const checked = inField?.limits[place];
      const tone = limit.met ? 'met' : 'missed';
      if (!limit.met || checked?.met !== false) return [row(describeLimit(limit), marked ? tone : undefined)];
      return [
        row(`line model: ${describeLimit(limit)}`, 'met'),
        row(`field check: ${describeLimit(checked)}`, 'missed'),
      ];
    });
    return [band, ...lines];
  });
}

interface Headline {
  tone?: Tone;
  text: string;
}

/** It says "meets" without a reservation only when no check says otherwise. */
function headlineOf(design: ShownDesign, reservation: Reservation | undefined, quantity: ReflectionQuantity): Headline {
  const limits = design.targets.flatMap((target) => target.limits);
  const missed = limits.filter((limit) => !limit.met).length;
  const its = limits.length === 1 ? 'its limit' : 'its limits';
  const worstIn = ({ worst }: ShownAssessment): string =>
    `worst ${QUANTITY_NAMES[quantity]} ${formatLevel(quantity, worst)}`;
  const own = (): Headline => {
    const which = missed < limits.length ? `${missed} of ${count(limits.length, 'limit')}` : its;
    if (missed > 0) return { tone: 'missed', text: `misses ${which}` };
    if (!design.met) return { tone: 'missed', text: 'breaks its bounds on width or slope' };
    return limits.length > 0 ? { tone: 'met', text: `meets ${its}` } : { text: worstIn(design) };
  };
  const { tone, text } = own();
  if (reservation === undefined) return { tone, text };
  const reserved: Record<Reservation, string> = {
    provisional: `provisional: ${text}`,
    'missed-in-field': `misses ${its} in the field check`,
    'missed-in-tolerance': `${text}, but not at every tolerance corner`,
    'field-differs':
      limits.length > 0
        ? `${text}, but the field check differs`
        : `${worstIn(design.field ?? design)} in the field check`,
    unchecked: `${text}, but was not checked in the field`,
  };
  return { tone: reservation === 'provisional' ? 'info' : 'warning', text: reserved[reservation] };
}
