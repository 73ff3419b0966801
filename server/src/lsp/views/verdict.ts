// The standing of a target, a matcher or a file, in the few words that the editor has room for.
import type { Assessment, Design } from '../../design/design';
import { describeTarget, formatLength, formatNumber } from '../../design/wording';
import { returnLoss } from '../../rf/limits';
import type { FileStatus, Reservation } from '../protocol';
import type { Result } from '../results/matcherResults';
import { describeStage } from '../results/run';
import { fieldCheckOf, targetResults, type MatcherView } from './matcherView';
import { reservationOf } from './reservation';

type State = FileStatus['state'];

/** A file stands as the first of these that any of its matchers does. */
const PRECEDENCE: State[] = ['running', 'failed', 'stale', 'missed', 'doubtful', 'ready'];

const RESERVATIONS: Record<Reservation, string> = {
  provisional: 'Provisional',
  'missed-in-field': 'Limit missed in the field check',
  'missed-in-tolerance': 'Limit missed at a tolerance corner',
  'field-differs': 'Field check differs',
  unchecked: 'Not checked in the field',
};

/** "✓ Limits met · return loss 18.3 dB · 50 mm · field check 17.9 dB". Undefined where nothing has been computed. */
export function describeMatcher(view: MatcherView): string | undefined {
  const { result, run, stale } = view;
  if (run?.failure && !run.shaped) return '✗ No design';
  const parts = result ? describeResult(result) : [];
  if (run?.activity) parts.push(`${describeStage(run.stage, run.spec)}…`);
  else if (run?.interrupted)
    parts.push(`${run.failure ? 'failed' : 'cancelled'} while ${describeStage(run.stage, run.spec)}`);
  const text = parts.join(' · ');
  if (text === '') return undefined;
  return stale ? `Stale: ${text}` : capitalized(text);
}

/** A sentence on one target's result, and another on its field check. */
export function describeResults(view: MatcherView, index: number): string[] {
  const field = fieldCheckOf(view)?.targets[index];
  const own = `${capitalized(describeTarget(targetResults(view)[index]))}.`;
  return field ? [own, `Field check: ${describeTarget(field)}.`] : [own];
}

export function describeFile(uri: string, views: MatcherView[]): FileStatus {
  const states = views.map(stateOf);
  const state = PRECEDENCE.find((each) => states.includes(each)) ?? 'empty';
  const share = (amount: number): string => (views.length === 1 ? '' : ` in ${amount} of ${views.length}`);
  const count = (wanted: State): string => share(states.filter((each) => each === wanted).length);
  const reservations = views.flatMap(({ result }) => (result && reservationOf(result)) ?? []);
  const designs = views.flatMap(({ result }) => result?.design ?? []);
  const worst = designs.reduce((most, design) => Math.max(most, design.worst), 0);
  const texts: Record<State, string> = {
    empty: 'Show plot',
    running: 'Working',
    failed: `No design${count('failed')}`,
    stale: 'Stale',
    missed: `Limit missed${count('missed')}`,
    doubtful: RESERVATIONS[reservations[0]] + share(reservations.filter((each) => each === reservations[0]).length),
    ready: designs.some(hasLimits) ? 'Limits met' : `Return loss ${decibels({ worst })}`,
  };
  const details = views.map((view) => `${view.matcher.name}: ${describeMatcher(view) ?? 'Not synthesised'}`);
  return { uri, state, hasDesign: designs.length > 0, text: texts[state], details };
}

function stateOf(view: MatcherView): State {
  const { matcher, computed, run, result, stale } = view;
  if (computed?.activity) return 'running';
  if (!matcher.spec && !result) return 'failed';
  if (run?.failure && !run.shaped) return 'failed';
  if (!result) return 'empty';
  if (stale) return 'stale';
  if (result.shaped && !result.design.met) return 'missed';
  return reservationOf(result) ? 'doubtful' : 'ready';
}

function describeResult(result: Result): string[] {
  const { design } = result;
  const { field, model, met, targets } = design;
  const figures = [`return loss ${decibels(design)}`, formatLength(design.length)];
  if (field && model === 'line') figures.push(`field check ${decibels(field)}`);
  const reservation = reservationOf(result);
  if (reservation) return [(result.shaped ? '⚠ ' : '') + RESERVATIONS[reservation], ...figures];
  if (!met) return [targets.every((target) => target.met) ? '✗ Out of bounds' : '✗ Limit missed', ...figures];
  return hasLimits(design) ? ['✓ Limits met', ...figures] : figures;
}

function hasLimits({ targets }: Design): boolean {
  return targets.some(({ limits }) => limits.length > 0);
}

function decibels({ worst }: Pick<Assessment, 'worst'>): string {
  return `${formatNumber(returnLoss(worst))} dB`;
}

function capitalized(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
