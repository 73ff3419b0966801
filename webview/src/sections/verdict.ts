import type { LimitResult } from '../../../server/src/design/design';
import {
  describeLimit,
  describeTarget,
  formatBand,
  formatLength,
  formatNumber,
} from '../../../server/src/design/wording';
import { html, icon, replace, unbroken, type Tone } from '../dom';
import type { ShownAssessment, ShownDesign } from '../messages';
import { count, formatLevel, worstOf, axisOf, type ReflectionQuantity } from '../quantities';
import { fieldCheckOf, hasFinding } from '../targets';

/** The answer in one line, each target's own verdict, and the main figures. */
export class Verdict {
  private readonly headline = html('h1');
  private readonly targets = html('dl', { class: 'targets' });
  private readonly figures = html('dl', { class: 'figures' });
  readonly element = html('section', { class: 'verdict' }, html('div', {}, this.headline, this.targets), this.figures);

  show(design: ShownDesign, quantity: ReflectionQuantity): void {
    const limits = design.targets.flatMap((target) => target.limits);
    const { tone, text } = headlineOf(design, limits, quantity);
    replace(this.headline, tone && icon(tone), text);
    replace(this.targets, ...targetRows(design, limits.length > 1));
    const figure = (name: string, title: string, value: string): HTMLElement =>
      html('div', {}, html('dt', {}, title), html('dd', { 'data-figure': name }, value));
    replace(
      this.figures,
      tone && figure('worst', worstOf(quantity), formatLevel(quantity, design.worst)),
      figure('insertion-loss', 'Insertion loss', axisOf('insertion_loss').format(design.insertionLoss)),
      figure('error', 'Error, rms |Γ|', formatNumber(design.error)),
      figure('length', 'Length', formatLength(design.length)),
    );
  }
}

/** Each band with its limits, and the field check's word too where it disagrees. */
function targetRows(design: ShownDesign, marked: boolean): HTMLElement[] {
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

/** It says "meets" without a reservation only when no check that has run says otherwise. */
function headlineOf(
  design: ShownDesign,
  limits: LimitResult[],
  quantity: ReflectionQuantity,
): { tone?: Tone; text: string } {
  const field = fieldCheckOf(design);
  const missed = limits.filter((limit) => !limit.met).length;
  const its = limits.length === 1 ? 'its limit' : 'its limits';
  if (missed > 0) {
    return {
      tone: 'missed',
      text: `Misses ${missed < limits.length ? `${missed} of ${count(limits.length, 'limit')}` : its}`,
    };
  }
  if (!design.met) return { tone: 'missed', text: 'Breaks its bounds on width or slope' };
  if (limits.length === 0) {
    const worstIn = ({ worst }: ShownAssessment): string => `${worstOf(quantity)} ${formatLevel(quantity, worst)}`;
    if (field && hasFinding(design, 'field-differs'))
      return { tone: 'warning', text: `${worstIn(field)} in the field check` };
    return { text: worstIn(design) };
  }
  if (field?.met === false) return { tone: 'warning', text: `Misses ${its} in the field check` };
  if (design.tolerance?.met === false)
    return { tone: 'warning', text: `Meets ${its}, but not at every tolerance corner` };
  if (hasFinding(design, 'field-not-checked')) {
    return { tone: 'warning', text: `Meets ${its}, but the field check could not run` };
  }
  return { tone: 'met', text: `Meets ${its}` };
}
