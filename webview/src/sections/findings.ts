import type { ToleranceReport } from '../../../server/src/design/design';
import { describeTarget, formatBand, formatLength, formatNumber } from '../../../server/src/design/wording';
import type { Finding } from '../../../server/src/spec/finding';
import { button } from '../controls';
import { html, icon, replace, type Tone } from '../dom';
import { sameData } from '../guards';
import { send } from '../host';
import type { ShownDesign } from '../messages';
import { formatLevel, nameOf, type ReflectionQuantity } from '../quantities';
import { hasLimits } from '../targets';

interface Note extends Pick<Finding, 'message' | 'hint' | 'change'> {
  tone: Tone;
}

const TONES: Record<Finding['severity'], Tone> = { error: 'missed', warning: 'warning', info: 'info' };

/** Warnings, advice and the other checks' verdicts. They come late, so they stand below the plot and do not move it. */
export class Findings {
  readonly element = html('ul', { class: 'findings', 'aria-label': 'Findings' });
  private shown?: unknown;

  show(matcher: string, design: ShownDesign, quantity: ReflectionQuantity): void {
    const notes = [...design.findings.flatMap(noteOf), ...fieldNotes(design), ...toleranceNotes(design, quantity)];
    if (sameData(this.shown, [matcher, notes])) return;
    this.shown = [matcher, notes];
    this.element.hidden = notes.length === 0;
    replace(
      this.element,
      ...notes.map(({ tone, message, hint, change }) => {
        const apply =
          change &&
          button(`Set ${change.key}: ${change.value}`, 'secondary', () => send({ type: 'change', matcher, change }));
        const words = html('p', {}, message, hint && html('span', { class: 'muted' }, hint));
        return html('li', {}, icon(tone), html('div', {}, words, apply));
      }),
    );
  }
}

/** The verdict has already said that a limit is missed, so such a finding is repeated only for what it adds. */
function noteOf({ severity, code, message, hint, change }: Finding): Note[] {
  if (code === 'limit-missed' && hint === undefined && change === undefined) return [];
  return [{ tone: TONES[severity], message, hint, change }];
}

function fieldNotes({ model, field }: ShownDesign): Note[] {
  if (model === 'field' || field === undefined || !hasLimits(field)) return [];
  return field.targets
    .filter((target) => target.limits.length > 0)
    .map((target) => {
      const band = field.targets.length > 1 ? `, ${formatBand(target.from, target.to)}` : '';
      return { tone: target.met ? 'met' : 'missed', message: `Field check${band}: ${describeTarget(target)}.` };
    });
}

function toleranceNotes(design: ShownDesign, quantity: ReflectionQuantity): Note[] {
  const { tolerance } = design;
  if (tolerance === undefined) return [];
  const worst = `worst ${nameOf(quantity)} ${formatLevel(quantity, tolerance.worst)} over the corners`;
  // Rounded down, so that only a whole yield reads as 100 %.
  const share = tolerance.yield === undefined ? undefined : Math.floor(1000 * tolerance.yield + 1e-9) / 10;
  const passing = share === undefined ? '' : `; yield ${share} % of ${tolerance.samples} boards`;
  const tone = !hasLimits(design) ? 'info' : tolerance.met ? 'met' : 'missed';
  return [{ tone, message: `Tolerance, in the line model: ${worst}${passing}.`, hint: describeCorner(tolerance) }];
}

function describeCorner({ corner: { er, height, etch } }: ToleranceReport): string {
  const offset = (name: string, value: number, format: (size: number, digits: number) => string): string[] =>
    value === 0 ? [] : [`${name} ${value < 0 ? '−' : '+'}${format(Math.abs(value), 3)}`];
  const offsets = [
    ...offset('er', er, formatNumber),
    ...offset('height', height, formatLength),
    ...offset('etch', etch, formatLength),
  ];
  return `The worst corner is ${offsets.join(', ') || 'the nominal board'}.`;
}
