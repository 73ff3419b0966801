// The global search at one length: many starts race on a rough model, and only the best are polished on a fine one.
import type { SearchReport } from '../design/design';
import { withScratch } from '../numeric/kernels';
import type { Outcome } from '../numeric/optimizer';
import { electricalLength } from '../rf/lineTwoPort';
import { targetRange } from './frequencies';
import type { Monitor } from './monitor';
import { isSmooth, smoothed, type Criterion } from './objective';
import { Race, rankOf } from './race';
import { EXACT, refine } from './refine';
import { samplesOf } from './samples';
import { shapeDistance, toSeries } from './series';
import { drawnIn, plainShape, startSupply } from './starts';
import { optimizerFor, type Task } from './task';

export interface Found {
  x: number[];
  length: number;
  report: Omit<SearchReport, 'segments'>;
}

/** The race runs the least starts, and more for each rival of the best basin, until several have ended in that one. */
const STARTS = { least: 14, perRival: 4, agreeing: 3, most: 150 };
/** The race's budget of steps. A longer line's steps cost more, so it gets fewer, to keep the time in step with the length. */
const BUDGET = { iterations: 1500, upToRadians: 32 };
/** The rough model may misjudge a basin's objective by this factor. */
const DOUBT = 1.2;
const MOST_FINALISTS = 4;

const STOPS: Record<Outcome['stop'], SearchReport['stop']> = {
  converged: 'converged',
  exact: 'exact-match',
  'no-progress': 'no-progress',
  infeasible: 'no-progress',
  abandoned: 'no-progress',
  'iteration-limit': 'iteration-limit',
};

/** Nothing is found only when no shape keeps the bounds. */
export function search(task: Task, length: number, monitor: Monitor): Found | undefined {
  const plain = plainShape(task, length);
  if (!plain) return undefined;
  const races = withScratch(() => explore(task, length, plain, monitor));
  const leaders = races[0].leaders(DOUBT).slice(0, MOST_FINALISTS);
  const finals = withScratch(() => runFinals(task, length, leaders.length > 0 ? leaders : [{ x: plain, damping: 1 }]));
  const [winner] = finals.toSorted((a, b) => rankOf(a) - rankOf(b));
  const found = polish(task, length, winner.x, monitor, winner);
  if (!found) return undefined;
  const iterations = [...races, ...finals, found.report].reduce((sum, part) => sum + part.iterations, 0);
  return { ...found, report: { ...found.report, starts: races[races.length - 1].starts, iterations } };
}

/** The nearest optimum to a shape, in the line model. `earlier` is the run that found the shape. */
export function polish(
  task: Task,
  length: number,
  start: number[],
  monitor: Monitor,
  earlier?: Outcome,
): Found | undefined {
  const { spec, line } = task;
  // Without a limit to hold, a poor match needs no finer model than a thousandth of its |Γ|.
  const level = earlier && spec.targets.every(({ limits }) => limits.length === 0) ? Math.sqrt(earlier.objective) : 0;
  const segmentsOf = (x: number[]): number =>
    line.segments(toSeries(spec, x), length, undefined, Math.max(3e-5, Math.min(3e-4, level / 1000)));
  const options = {
    damping: earlier && Math.min(1, earlier.damping),
    onRound: () => monitor({ message: 'polishing' }),
  };
  const segments = segmentsOf(start);
  let refined = refine(task, length, line.at(length, { order: 4, segments }), start, options);
  // A shape that has moved far may have outgrown its model.
  const needed = shapeDistance(spec)(start, refined.x) > 0.02 ? segmentsOf(refined.x) : segments;
  if (needed > 1.2 * segments) {
    refined = refine(task, length, line.at(length, { order: 4, segments: needed }), refined.x, options);
  }
  const x = refined.withinBounds ? refined.x : forcedWithin(task, length, refined.x);
  const stop = refined.withinBounds ? STOPS[refined.stop] : 'no-progress';
  return x && { x, length, report: { stop, starts: 1, iterations: refined.iterations } };
}

/** The races on the rough model, last first. An objective with corners is raced on its smooth stand-in before itself. */
function explore(task: Task, length: number, plain: number[], monitor: Monitor): Race[] {
  const { spec, line, bounds, criteria } = task;
  const radians = electricalLength(spec.board.er, length, targetRange(spec).max);
  const model = line.at(length, { order: 2, segments: Math.ceil(3.5 * spec.harmonics + 1.7 * radians) + 2 });
  const places = bounds.places(7);
  const raceOn = (judged: Criterion[][], lag: number): Race => {
    const samples = samplesOf(spec, length, judged, 1);
    const optimizer = optimizerFor(task, { length, model, criteria: judged, samples, places });
    const onStart = (): void => monitor({ message: 'searching' });
    return new Race({ optimizer, distance: shapeDistance(spec), lag, onStart });
  };
  const next = startSupply(task, length, places, plain);
  const smooth = isSmooth(criteria);
  const heat = raceOn(smoothed(criteria), smooth ? 1.1 : 1.5);
  const budget = BUDGET.iterations * Math.min(1, (BUDGET.upToRadians / radians) ** 2);
  const settled = (): boolean =>
    heat.hits >= STARTS.agreeing && heat.starts >= STARTS.least + STARTS.perRival * (heat.leaders(2).length - 1);
  const spent = (): boolean => heat.starts >= STARTS.most || (heat.starts >= STARTS.least && heat.iterations >= budget);
  do heat.run(next());
  while (!heat.perfect && !settled() && !spent());
  if (smooth) return [heat];

  const rerun = raceOn(criteria, Infinity);
  for (const { x } of heat.leaders(3).slice(0, 2 * MOST_FINALISTS)) rerun.run(x);
  return [rerun, heat];
}

/** The rough model cannot rank close rivals, so a fourth-order one takes each to its end. */
function runFinals(task: Task, length: number, rivals: Pick<Outcome, 'x' | 'damping'>[]): Outcome[] {
  const { spec, line, bounds, criteria } = task;
  const segments = Math.max(...rivals.map(({ x }) => line.segments(toSeries(spec, x), length, undefined, 3e-4)));
  const optimizer = optimizerFor(task, {
    length,
    model: line.at(length, { order: 4, segments }),
    criteria,
    samples: samplesOf(spec, length, criteria, 1.3),
    places: bounds.places(16),
  });
  return rivals.map(({ x, damping }) =>
    optimizer.minimise(x, { iterations: 40, tolerance: 1e-3, exact: EXACT, damping: Math.min(1, damping * 10) }),
  );
}

/** The last resort, for a shape that keeps bulging past its bounds between the samples. */
function forcedWithin(task: Task, length: number, x: number[]): number[] | undefined {
  const plain = plainShape(task, length);
  const shares = Array.from({ length: 18 }, (_, k) => 1 - 2 ** (k - 17));
  return plain && drawnIn(x, plain, shares, (shape) => task.bounds.inspect(length, shape).holds);
}
