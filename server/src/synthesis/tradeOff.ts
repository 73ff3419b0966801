import type { TradeOff, TradeOffPoint } from '../design/design';
import { formatLength } from '../design/wording';
import { sortedUnique } from '../numeric/grids';
import { CEILINGS } from '../spec/ceilings';
import type { MatcherSpec } from '../spec/matcher';
import { SILENT, type Monitor } from './monitor';
import { solve, solveAt } from './solve';
import { taskOf, type Task } from './task';

const LENGTH_FACTORS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.1, 1.2, 1.35, 1.5, 1.75, 2];

/** Each point is the design that its value gives when it is typed in. */
export function tradeOff(spec: MatcherSpec, monitor: Monitor = SILENT): TradeOff {
  const free = { ...spec, pinned: undefined };
  const task = taskOf(free);
  const own =
    spec.pinned?.length ?? (spec.length.min === spec.length.max ? spec.length.min : solve(task, monitor).length);
  const lengths = sortedUnique([own, ...LENGTH_FACTORS.map((factor) => Number((factor * own).toPrecision(2)))]);
  const most = Math.min(CEILINGS.harmonics, Math.max(8, spec.harmonics + 4));
  const counts = Array.from({ length: most + 1 }, (_, n) => n).slice(-14);
  let done = 0;
  const point = (value: number, message: string, of: Task, length: number): TradeOffPoint[] => {
    const fraction = done++ / (lengths.length + counts.length);
    const verdict = solveAt(of, length, () => monitor({ message, fraction }))?.verdict;
    return verdict ? [{ value, error: verdict.error, worst: verdict.worst, met: verdict.met }] : [];
  };
  return {
    length: lengths.flatMap((length) => point(length, `trying ${formatLength(length)}`, task, length)),
    harmonics: counts.flatMap((harmonics) =>
      point(harmonics, `trying N = ${harmonics}`, taskOf({ ...free, harmonics }), own),
    ),
  };
}
