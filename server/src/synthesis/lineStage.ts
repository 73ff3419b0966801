import type { Design } from '../design/design';
import type { MatcherSpec } from '../spec/matcher';
import { describe } from './describe';
import { SILENT, type Monitor } from './monitor';
import { toSeries } from './series';
import { solve } from './solve';
import { taskOf } from './task';

/** The design in the line model: searched for, or only analysed if it is pinned. It may throw a `MatcherError`. */
export function designLine(spec: MatcherSpec, monitor: Monitor = SILENT): Design {
  const { pinned } = spec;
  if (pinned)
    return describe(spec, {
      series: pinned,
      length: pinned.length,
      search: { stop: 'pinned', starts: 0, iterations: 0 },
    });
  const task = taskOf(spec);
  const { x, length, report } = solve(task, monitor);
  return describe(spec, { series: toSeries(spec, x), length, search: report }, task.line);
}
