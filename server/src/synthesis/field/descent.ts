// A trust-region descent on the field solver: optimise the surrogate, solve its answer, and keep that if it is better.
import { seriesAt } from '../../design/shape';
import { evenlySpaced } from '../../numeric/grids';
import type { Score } from '../../numeric/localModel';
import { findPeaks } from '../../numeric/peaks';
import { judge, worstMargin, type ResponseAt } from '../assess';
import { pointsOf, scanOf } from '../frequencies';
import type { ResponseModel } from '../lineModel';
import { criterionValue, type Criterion } from '../objective';
import { refine } from '../refine';
import { toSeries } from '../series';
import type { Task } from '../task';
import { surrogateAt, type Anchor } from './surrogate';

/** A shape that the field solver has solved. */
export interface Point extends Anchor {
  model: ResponseModel;
  withinBounds: boolean;
  /** Lower is better: the logarithm of the objective, with a penalty for a broken limit. */
  merit: number;
  /** `worstMargin` over the cases: up to 1 when every limit is met. */
  margin: number;
}

/** Gives nothing for a shape that is out of the solver's reach. */
export type Measure<P extends Point> = (x: number[], length: number) => P | undefined;

export interface Descent<P extends Point> {
  point: P;
  /** The most that the level may change in the next step. */
  radius: number;
  /** Why there is no next step. */
  stop?: 'converged' | 'no-progress';
}

/** A step that promises less than this share of the objective, which is a power, is not worth a solution. */
const LEAST_GAIN = 2e-3;
const RADII = { least: 1e-3, most: 1 };
const PENALTY = 30;
/** The solver cannot tell a reflection of less than this power from none. */
const NOISE = 1e-8;

export function pointAt(task: Task, anchor: Anchor): Point {
  const { x, length } = anchor;
  const model = surrogateAt(task.line, anchor);
  const responses = model.responses(x);
  return {
    ...anchor,
    model,
    withinBounds: task.bounds.inspect(length, x).holds,
    merit: meritOf(scoreOf(task, length, responses)),
    margin: Math.max(...responses.map((responseAt) => worstMargin(judge(task.spec, length, responseAt)))),
  };
}

/** One step, which takes at most one solution. A start outside the bounds is left for the first shape inside them. */
export function advance<P extends Point>(
  task: Task,
  { point, radius }: Descent<P>,
  measure: Measure<P>,
  pause: () => void,
): Descent<P> {
  const { x, length, model } = point;
  const shrunk = (reach: number): Descent<P> => ({
    point,
    radius: reach / 3,
    ...(reach / 3 < RADII.least && { stop: 'no-progress' }),
  });
  const region = { x, radius: point.withinBounds ? radius : 3 * radius };
  const proposal = refine(task, length, model, x, { region, onRound: pause });
  if (!proposal.withinBounds) return point.withinBounds ? shrunk(radius) : { point, radius, stop: 'no-progress' };
  const promised = point.merit - meritOf(scoreOf(task, length, model.responses(proposal.x)));
  const reach = largestChange(task, x, proposal.x);
  if (point.withinBounds && promised < LEAST_GAIN) return { point, radius, stop: 'converged' };
  const next = measure(proposal.x, length);
  if (!next) return shrunk(reach);
  if (!point.withinBounds) return { point: next, radius };
  const kept = (point.merit - next.merit) / promised;
  if (!(kept > 0)) return shrunk(reach);
  if (kept < 0.3) return { ...shrunk(1.5 * reach), point: next };
  return { point: next, radius: kept > 0.7 ? Math.min(RADII.most, Math.max(radius, 2 * reach)) : radius };
}

export function meritOf({ objective, limit }: Score): number {
  return Math.log(Math.max(0, objective) + NOISE) + PENALTY * Math.log(Math.max(1, limit));
}

/** As the optimiser scores its terms, but over the whole of each band. Each part is that of the worst case. */
export function scoreOf(task: Task, length: number, responses: ResponseAt[]): Score {
  const cases = responses.map((responseAt) => totalsOf(task, length, responseAt));
  const worst = (role: Criterion['role']): number => Math.max(...cases.map((totals) => totals[role]));
  return { objective: worst('sum') + worst('max'), limit: worst('limit') };
}

function totalsOf({ spec, criteria }: Task, length: number, responseAt: ResponseAt): Record<Criterion['role'], number> {
  const totals = { sum: 0, max: 0, limit: 0 };
  let points = 0;
  spec.targets.forEach((target, index) => {
    for (const criterion of criteria[index]) {
      const valueAt = (frequency: number): number => criterionValue(criterion, responseAt(frequency));
      if (criterion.role === 'sum') {
        const values = pointsOf(spec, length, target).map(valueAt);
        totals.sum += values.reduce((sum, value) => sum + value, 0);
        points += values.length;
      } else {
        const [peak] = findPeaks(valueAt, scanOf(spec, length, target));
        totals[criterion.role] = Math.max(totals[criterion.role], peak.value);
      }
    }
  });
  return { ...totals, sum: totals.sum / Math.max(1, points) };
}

export function largestChange({ spec }: Task, from: number[], to: number[]): number {
  const step = toSeries(
    spec,
    to.map((value, i) => value - from[i]),
  );
  return Math.max(...evenlySpaced(0, 1, 10 * spec.harmonics + 2).map((place) => Math.abs(seriesAt(step, place))));
}
