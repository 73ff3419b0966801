// The search of `model: field`: descents on a coarse mesh from the line model's designs, then a few steps on the final one.
import type { Design, SearchReport } from '../../design/design';
import type { MatcherSpec } from '../../spec/matcher';
import { search } from '../search';
import { toVector } from '../series';
import { taskOf } from '../task';
import { FINAL_LEVEL, planOf, type Check } from './check';
import { withinReach } from './copper';
import { advance, largestChange, meritOf, scoreOf, type Descent, type Point } from './descent';
import { isBetter, meets, type CheckedPoint, type Effort } from './effort';

export interface Optimised {
  check: Check;
  search: Omit<SearchReport, 'segments'>;
}

const FIRST_RADIUS = 0.2;
const FINAL_RADIUS = 0.05;
/** A descent takes the least number of steps even when the budget is spent. */
const STEPS = { least: 5, most: 40, final: 2, finalIfMissed: 5 };
/** The line model's gentler designs, which the field agrees with better, have these shares of its best design's slope. */
const GENTLER = [0.5, 0.2];
/** They are tried when the field's best falls this far short of the line model's, in the logarithm of a power. */
const SHORTFALL = 0.1;
/** The shortest length is found to this share of itself. */
const PRECISION = 0.005;

/** `start` is the line model's design. Throws `OutOfReach`. */
export function optimise(effort: Effort, start: Design): Optimised {
  const { spec } = effort.task;
  planOf(spec, { series: start.coefficients, length: start.length }, FINAL_LEVEL);
  const x = toVector(spec, start.coefficients);
  let rough = fromSeveralStarts(effort, x, start);
  if (rough && spec.length.min < spec.length.max) rough = shortest(effort, rough);
  let best = rough && withinReach(() => finish(effort, rough.point.x, rough.point.length, meets(rough.point)));
  best ??= finish(effort, x, start.length, false);
  // The finer mesh may ask for a little more length than the coarse one did.
  for (
    let share = PRECISION;
    meets(rough?.point) && !meets(best) && best.length < spec.length.max && share < 0.1;
    share *= 3
  ) {
    const { x, length }: CheckedPoint = best;
    best = withinReach(() => finish(effort, x, lengthWithin(spec, length * (1 + share)), true)) ?? best;
  }
  const stop = rough?.stop ?? 'iteration-limit';
  return { check: best.check, search: { stop, starts: effort.starts, iterations: effort.solutions } };
}

function fromSeveralStarts(effort: Effort, x: number[], { length, copper }: Design): Descent<Point> | undefined {
  const { task } = effort;
  const promised = meritOf(scoreOf(task, length, task.line.responses(x, length)));
  const tried = [x];
  effort.starts++;
  let best = descend(effort, x, length);
  for (const share of GENTLER) {
    if (effort.exhausted || (best && best.point.merit < promised + SHORTFALL)) break;
    const gentler = search(taskOf({ ...task.spec, slope: share * copper.slope + 1e-6 }), length, effort.pause)?.x;
    if (!gentler || tried.some((other) => largestChange(task, other, gentler) < FIRST_RADIUS)) continue;
    tried.push(gentler);
    effort.starts++;
    const found = descend(effort, gentler, length);
    if (found && (!best || isBetter(found.point, best.point))) best = found;
  }
  return best;
}

/** With `untilMet`, it ends as soon as the limits are met with something to spare. */
function descend(effort: Effort, x: number[], length: number, untilMet = false): Descent<Point> | undefined {
  const point = effort.rough(x, length);
  if (!point) return undefined;
  let descent: Descent<Point> = { point, radius: FIRST_RADIUS };
  for (let step = 0; step < (effort.exhausted ? STEPS.least : STEPS.most) && !descent.stop; step++) {
    effort.offer(descent.point);
    if (untilMet && descent.point.withinBounds && descent.point.margin < 0.9) return { ...descent, stop: 'converged' };
    descent = advance(effort.task, descent, effort.rough, effort.pause);
  }
  return descent.point.withinBounds ? descent : undefined;
}

/** From the line model's shortest length, by growing strides until the verdict turns, and then by bisection. */
function shortest(effort: Effort, first: Descent<Point>): Descent<Point> {
  const { spec } = effort.task;
  let [best, latest] = [first, first];
  let [missed, stride] = [meets(first.point) ? 0 : first.point.length, 0.02];
  for (; ; stride = Math.min(0.2, 2 * stride)) {
    const met = meets(best.point) ? best.point.length : Infinity;
    const bracketed = missed > 0 && met < Infinity;
    if (bracketed ? met - missed < PRECISION * met : met <= spec.length.min || missed >= spec.length.max) return best;
    if (effort.exhausted && met < Infinity) return { ...best, stop: undefined };
    const wanted = bracketed ? (met + missed) / 2 : missed > 0 ? missed * (1 + stride) : met * (1 - stride);
    const length = lengthWithin(spec, effort.exhausted ? spec.length.max : wanted);
    const found = descend(effort, (met < Infinity ? best : latest).point.x, length, true);
    if (!meets(found?.point)) missed = length;
    if (found && isBetter(found.point, best.point)) best = found;
    latest = found ?? latest;
  }
}

/** `hopeful` allows more steps while a limit is missed. Throws `OutOfReach` if the first shape is. */
function finish(effort: Effort, x: number[], length: number, hopeful: boolean): CheckedPoint {
  let descent: Descent<CheckedPoint> = { point: effort.checked(x, length), radius: FINAL_RADIUS };
  let best = descent.point;
  const measure = (x: number[]): CheckedPoint | undefined => withinReach(() => effort.checked(x, length));
  for (let step = 0; step < (hopeful && !meets(best) ? STEPS.finalIfMissed : STEPS.final) && !descent.stop; step++) {
    descent = advance(effort.task, descent, measure, effort.pause);
    if (isBetter(descent.point, best)) best = descent.point;
  }
  return best;
}

function lengthWithin({ length: { min, max } }: MatcherSpec, length: number): number {
  return Math.max(min, Math.min(max, Number(length.toPrecision(4))));
}
