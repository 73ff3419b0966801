// Nothing is drawn before it has been checked here.
import type * as Result from '../../server/src/design/design';
import { COMPARISON_NAMES, QUANTITY_NAMES, STOP_REASONS } from '../../server/src/design/wording';
import type { Finding } from '../../server/src/spec/finding';
import { boolean, isObject, keyOf, list, number, oneOf, optional, pair, positive, record, text } from './guards';
import type { MatcherState, PanelState, ShownAssessment, ShownDesign, ToPage } from './messages';

export const UNREADABLE = {
  message: 'The panel was sent a result that it cannot read.',
  hint: 'Save again. If that does not help, reload the window.',
};

export type Incoming =
  { type: 'state'; state: PanelState } | Extract<ToPage, { type: 'select' }> | { type: 'unreadable' };

/** Reads the client's messages, and holds the designs that the latest state names. */
export class Inbox {
  private designs = new Map<number, ShownDesign | undefined>();

  /** A damaged matcher becomes a failed one, so that the others still show. Anything foreign gives undefined. */
  read(data: unknown): Incoming | undefined {
    if (!isObject(data)) return undefined;
    if (data.type === 'select') return text(data.matcher) ? { type: 'select', matcher: data.matcher } : undefined;
    if (data.type !== 'state') return undefined;
    const { state, designs: sent } = data;
    if (!isState(state) || !isObject(sent)) return { type: 'unreadable' };

    const held = this.designs;
    this.designs = new Map();
    const find = (id: number | undefined): ShownDesign | undefined => {
      if (id === undefined) return undefined;
      if (!this.designs.has(id)) this.designs.set(id, id in sent ? parseDesign(sent[id]) : held.get(id));
      return this.designs.get(id);
    };
    const matchers = state.matchers.map((matcher): MatcherState => {
      const damaged = { name: matcher.name, stale: false, failure: UNREADABLE };
      if (!isMatcher(matcher)) return damaged;
      const [design, previous, head] = [matcher.design, matcher.previous, matcher.head].map(find);
      return matcher.design !== undefined && design === undefined ? damaged : { ...matcher, design, previous, head };
    });
    return { type: 'state', state: { ...state, matchers } };
  }
}

function parseDesign(json: unknown): ShownDesign | undefined {
  try {
    const parsed: unknown = text(json) && JSON.parse(json);
    return isDesign(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

const numbers = list(number);
const asLong = (first: unknown[], ...others: unknown[][]): boolean =>
  others.every((other) => other.length === first.length);
const rising = (values: number[]): boolean =>
  values.length > 0 && values.every((value, i) => i === 0 || value >= values[i - 1]);

const limit = record<Result.LimitResult>({
  quantity: keyOf(QUANTITY_NAMES),
  value: number,
  threshold: number,
  reached: number,
  at: number,
  met: boolean,
});

const target = record<Result.TargetResult>({
  kind: oneOf('match', 'reject'),
  from: number,
  to: number,
  worst: number,
  at: number,
  insertionLoss: number,
  met: boolean,
  limits: list(limit),
});

const ASSESSMENT = {
  met: boolean,
  error: number,
  worst: number,
  insertionLoss: number,
  targets: list(target),
  sweep: record<Result.Curve>(
    { frequency: numbers, gamma: list(pair), gain: numbers, source: list(pair), load: list(pair) },
    ({ frequency, gamma, gain, source, load }) => rising(frequency) && asLong(frequency, gamma, gain, source, load),
  ),
};

const place = record<Result.CopperFacts['narrowest']>({ z: number, width: positive });

const tolerance = record<Result.ToleranceReport>({
  corner: record({ er: number, height: number, etch: number }),
  worst: number,
  met: boolean,
  yield: optional(number),
  samples: number,
  spread: record({ low: numbers, high: numbers }),
});

const comparison = record<Result.Comparison>({
  kind: keyOf(COMPARISON_NAMES),
  length: number,
  error: number,
  worst: number,
  sweep: numbers,
});

const finding = record<Finding>({
  severity: oneOf('error', 'warning', 'info'),
  code: text,
  message: text,
  hint: optional(text),
  change: optional(record({ key: text, value: text })),
});

const isDesign = record<ShownDesign>(
  {
    ...ASSESSMENT,
    name: text,
    model: oneOf('line', 'field'),
    length: positive,
    coefficients: record<Result.Coefficients>(
      { expand: oneOf('width', 'impedance'), c0: number, cos: numbers, sin: numbers, ramp: number },
      ({ cos, sin }) => asLong(cos, sin),
    ),
    profile: record<Result.Profile>(
      { z: numbers, width: list(positive), impedance: numbers },
      ({ z, width, impedance }) => rising(z) && asLong(z, width, impedance),
    ),
    copper: record({ sourceFeed: positive, loadFeed: positive, narrowest: place, widest: place, slope: number }),
    unmatched: numbers,
    search: record<Result.SearchReport>({
      stop: keyOf(STOP_REASONS),
      starts: number,
      segments: number,
    }),
    field: optional(record({ ...ASSESSMENT, meshError: number, radiated: number, unknowns: number })),
    line: optional(record<ShownAssessment>(ASSESSMENT)),
    tolerance: optional(tolerance),
    comparisons: list(comparison),
    bodeFano: optional(number),
    findings: list(finding),
  },
  ({ sweep, unmatched, comparisons, tolerance, targets, field }) =>
    asLong(targets, field?.targets ?? targets) &&
    asLong(sweep.frequency, unmatched, ...comparisons.map((other) => other.sweep)) &&
    (tolerance === undefined || asLong(sweep.frequency, tolerance.spread.low, tolerance.spread.high)),
);

const tradeOffPoints = list(
  record<Result.TradeOffPoint>({ value: number, error: number, worst: number, met: boolean }),
);

const isMatcher = record<MatcherState<number>>({
  design: optional(number),
  stale: boolean,
  reservation: optional(oneOf('provisional', 'missed-in-field', 'missed-in-tolerance', 'field-differs', 'unchecked')),
  running: optional(record({ message: text, fraction: optional(number) })),
  failure: optional(record({ message: text, hint: optional(text) })),
  previous: optional(number),
  head: optional(number),
  tradeOff: optional(record({ length: tradeOffPoints, harmonics: tradeOffPoints })),
});

const isState = record<PanelState<number>>({
  revision: number,
  file: optional(record({ uri: text, name: text })),
  errors: number,
  matchers: list(record<MatcherState<number>>({ name: text })),
  headProblem: optional(text),
});
