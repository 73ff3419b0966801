// The global search at one length: many starts race on a rough model, and only the best are polished on a fine one.
import type { SearchReport } from '../design/design';
import { withScratch } from '../numeric/kernels';
import type { Optimizer, Outcome } from '../numeric/optimizer';
import { electricalLength } from '../rf/lineTwoPort';
import { targetRange } from './frequencies';
import type { Monitor } from './monitor';
import { isSmooth, smoothed } from './objective';
import { EXACT, refine } from './refine';
import { samplesOf } from './samples';
import { shapeMetric, toSeries } from './series';
import { plainShape, startSupply } from './starts';
import { optimizerFor, type Task } from './task';

export interface Found {
  x: number[];
  length: number;
  /** Lower is better, and any that keeps the limits is lower than any that does not. */
  rank: number;
  report: Omit<SearchReport, 'segments'>;
}

export const SEARCH_TUNE = {
  starts: 32,
  rounds: [
    [5, 0.5],
    [6, 0.5],
    [10, 0.5],
  ],
  last: 30,
  near: 0.15,
  seg: 4,
  rad: 1.5,
  places: 8,
  keep: 4,
  within: 1.3,
  tol: 3e-3,
};
export const PHASES = { race: 0, exact: 0, fine: 0, refine: 0 };

const STOPS: Record<Outcome['stop'], SearchReport['stop']> = {
  converged: 'converged',
  exact: 'exact-match',
  'no-progress': 'no-progress',
  infeasible: 'no-progress',
  'iteration-limit': 'iteration-limit',
};

/** Nothing is found only when no shape keeps the bounds. */
export function search(task: Task, length: number, monitor: Monitor): Found | undefined {
  const T = SEARCH_TUNE;
  const { spec, line, bounds, criteria } = task;
  const plain = plainShape(task, length, bounds.places(20));
  if (!plain) return undefined;
  const radians = electricalLength(spec.board.er, length, targetRange(spec).max);
  const places = bounds.places(T.places);
  const rough = line.at(length, { order: 2, segments: Math.ceil(T.seg * spec.harmonics + T.rad * radians) + 2 });
  const metric = shapeMetric(spec);
  let iterations = 0;
  const run = (
    optimizer: Optimizer,
    from: { x: number[]; damping?: number },
    most: number,
    tolerance: number,
  ): Outcome => {
    monitor({ message: 'searching' });
    const outcome = optimizer.minimise(from.x, { iterations: most, tolerance, exact: EXACT, damping: from.damping });
    iterations += outcome.iterations;
    return outcome;
  };
  const distinct = (outcomes: Outcome[], count: number): Outcome[] => {
    const kept: Outcome[] = [];
    for (const outcome of outcomes.sort((a, b) => rankOf(a) - rankOf(b))) {
      if (kept.length < count && kept.every(({ x }) => distance(metric, x, outcome.x) > T.near)) kept.push(outcome);
    }
    return kept;
  };
  const close = (outcomes: Outcome[], factor: number): Outcome[] =>
    outcomes.filter((o) => rankOf(o) <= factor * rankOf(outcomes[0]) + 1e-5);

  let t = performance.now();
  const lap = (key: keyof typeof PHASES): void => {
    const now = performance.now();
    PHASES[key] += now - t;
    t = now;
  };
  let field = withScratch(() => {
    const smooth = smoothed(criteria);
    const optimizer = optimizerFor(task, {
      length,
      model: rough,
      criteria: smooth,
      samples: samplesOf(spec, length, smooth, 1),
      places,
    });
    const next = startSupply(task, length, places, plain);
    let runners = Array.from({ length: T.starts }, () => ({ x: next(), stop: 'iteration-limit' }) as Outcome);
    for (const [most, share] of T.rounds) {
      runners = distinct(
        runners.map((r) => (r.stop === 'iteration-limit' ? run(optimizer, r, most, T.tol) : r)),
        Math.ceil(share * runners.length),
      );
    }
    return distinct(
      runners.map((r) => (r.stop === 'iteration-limit' ? run(optimizer, r, T.last, T.tol) : r)),
      T.keep,
    );
  });
  lap('race');
  if (!isSmooth(criteria)) {
    field = withScratch(() => {
      const optimizer = optimizerFor(task, {
        length,
        model: rough,
        criteria,
        samples: samplesOf(spec, length, criteria, 1),
        places,
      });
      return distinct(
        close(field, 3).map(({ x }) => run(optimizer, { x }, T.last, T.tol)),
        T.keep,
      );
    });
  }
  lap('exact');
  field = close(field, T.within);
  const segments = Math.max(...field.map(({ x }) => line.segments(toSeries(spec, x), length, undefined, 3e-4)));
  field = withScratch(() => {
    const model = line.at(length, { order: 4, segments });
    const optimizer = optimizerFor(task, {
      length,
      model,
      criteria,
      samples: samplesOf(spec, length, criteria, 1.3),
      places: bounds.places(16),
    });
    return distinct(
      field.map(({ x, damping }) => run(optimizer, { x, damping: Math.min(1, damping * 10) }, 40, 1e-3)),
      1,
    );
  });
  lap('fine');
  const found = polish(task, length, field[0].x, monitor, Math.min(1, field[0].damping));
  lap('refine');
  return (
    found && {
      ...found,
      report: { ...found.report, starts: T.starts, iterations: iterations + found.report.iterations },
    }
  );
}

/** The nearest optimum to a shape, in the line model. */
export function polish(
  task: Task,
  length: number,
  start: number[],
  monitor: Monitor,
  damping?: number,
): Found | undefined {
  const segments = task.line.segments(toSeries(task.spec, start), length, undefined, 3e-5);
  const onRound = (): void => monitor({ message: 'polishing' });
  const refined = refine(task, length, task.line.at(length, { order: 4, segments }), start, { damping, onRound });
  if (!refined.withinBounds) return undefined;
  const { x, stop, iterations } = refined;
  return { x, length, rank: rankOf(refined), report: { stop: STOPS[stop], starts: 1, iterations } };
}

function rankOf({ objective, limit }: Outcome): number {
  return limit > 1.004 ? 1e6 * limit : objective;
}

function distance(metric: (row: number, column: number) => number, a: number[], b: number[]): number {
  const last = a.length - 1;
  const lastGap = a[last] - b[last];
  let sum = metric(last, last) * lastGap * lastGap;
  for (let i = 0; i < last; i++) sum += (a[i] - b[i]) * (metric(i, i) * (a[i] - b[i]) + 2 * metric(i, last) * lastGap);
  return Math.sqrt(Math.max(0, sum));
}
