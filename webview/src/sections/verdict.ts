import { describeTarget, formatBand, formatLength, formatNumber } from '../../../server/src/design/wording';
import { html, icon, replace, type Tone } from '../dom';
import type { ShownDesign } from '../messages';
import { count, formatLevel, nameOf, QUANTITIES, type ReflectionQuantity } from '../quantities';
import { hasLimits } from '../targets';

/** The answer in one line, each target's own verdict, and the main figures. */
export class Verdict {
  private readonly headline = html('h1');
  private readonly targets = html('ul', { class: 'targets' });
  private readonly figures = html('dl', { class: 'figures' });
  readonly element = html('section', { class: 'verdict' }, html('div', {}, this.headline, this.targets), this.figures);

  show(design: ShownDesign, quantity: ReflectionQuantity): void {
    const { tone, text } = headlineOf(design, quantity);
    replace(this.headline, tone && icon(tone), text);
    const marked = design.targets.length > 1;
    replace(
      this.targets,
      ...design.targets.map((target) => {
        const band = `${target.kind === 'reject' ? 'Reject ' : ''}${formatBand(target.from, target.to)}`;
        const mark = marked && target.limits.length > 0 && icon(target.met ? 'met' : 'missed');
        return html('li', {}, mark, html('b', {}, band), ` ${describeTarget(target)}`);
      }),
    );
    const figure = (name: string, title: string, value: string): HTMLElement =>
      html('div', {}, html('dt', {}, title), html('dd', { 'data-figure': name }, value));
    replace(
      this.figures,
      figure('worst', `Worst ${nameOf(quantity)}`, formatLevel(quantity, design.worst)),
      figure('insertion-loss', 'Insertion loss', QUANTITIES.insertion_loss.format(design.insertionLoss)),
      figure('error', 'Error, rms |Γ|', formatNumber(design.error)),
      figure('length', 'Length', formatLength(design.length)),
    );
  }
}

/** It says "meets" without a reservation only when no check that has run says otherwise. */
function headlineOf(design: ShownDesign, quantity: ReflectionQuantity): { tone?: Tone; text: string } {
  const limits = design.targets.flatMap((target) => target.limits);
  const missed = limits.filter((limit) => !limit.met).length;
  const its = limits.length === 1 ? 'its limit' : 'its limits';
  if (missed > 0) {
    return {
      tone: 'missed',
      text: `Misses ${missed < limits.length ? `${missed} of ${count(limits.length, 'limit')}` : its}`,
    };
  }
  if (!design.met) return { tone: 'missed', text: 'Breaks its bounds on width or slope' };
  if (!hasLimits(design)) {
    const worst = `Worst ${nameOf(quantity)} ${formatLevel(quantity, design.worst)}`;
    if (design.model === 'field' || design.field === undefined) return { text: worst };
    return { text: `${worst}, and ${formatLevel(quantity, design.field.worst)} in the field check` };
  }
  if (design.field?.met === false) return { tone: 'warning', text: `Misses ${its} in the field check` };
  if (design.tolerance?.met === false)
    return { tone: 'warning', text: `Meets ${its}, but not at every tolerance corner` };
  return { tone: 'met', text: `Meets ${its}` };
}
