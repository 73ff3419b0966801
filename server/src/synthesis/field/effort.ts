// The solutions that one `model: field` search makes: their count, their cost, and what the user is shown meanwhile.
import type { Design } from '../../design/design';
import { formatLength } from '../../design/wording';
import { assess } from '../assess';
import { describe, judgedByField } from '../describe';
import { assessedRange, targetRange } from '../frequencies';
import { SILENT, type Monitor } from '../monitor';
import { toSeries } from '../series';
import type { Task } from '../task';
import { checkOf, FINAL_LEVEL, type Check } from './check';
import { pose, poseTargets, solved, structureOf, withinReach, type Outline, type Solved } from './copper';
import { correctionOf } from './correction';
import { pointAt, type Point } from './descent';
import { changesOf } from './surrogate';

/** A shape that was solved as it will be reported. */
export interface CheckedPoint extends Point {
  check: Check;
}

/** In the solver's units of work: about half a minute. */
const BUDGET = 3e10;
/** What a step costs beside its solution. */
const WORK_OF_A_STEP = 1e8;
/** The best design so far is solved over the whole sweep, to be shown, once in this many solutions. */
const SOLUTIONS_BETWEEN_SHOWINGS = 5;

export class Effort {
  solutions = 0;
  starts = 0;
  private work = 0;
  private activity = 'optimising in the field';
  private shown?: { point: Point; after: number };

  constructor(
    readonly task: Task,
    private readonly monitor: Monitor,
  ) {}

  /** Counted, not timed, so that every run ends alike. */
  get exhausted(): boolean {
    return this.work > BUDGET;
  }

  readonly pause = (): void => this.monitor({ message: this.activity });

  /** On the coarsest mesh, over the targets alone. */
  readonly rough = (x: number[], length: number): Point | undefined =>
    withinReach(() => {
      const { spec, line } = this.task;
      const outline = { series: toSeries(spec, x), length };
      const where = spec.length.min < spec.length.max ? ` at ${formatLength(length)}` : '';
      this.activity = `optimising in the field${where}, solution ${this.solutions + 1}`;
      const problem = poseTargets(spec, structureOf(spec, outline), 0);
      const found = solved(spec, problem, { pause: this.pause, changes: changesOf(line, x) });
      this.work += problem.work * line.cases.length + WORK_OF_A_STEP;
      return this.pointOf(x, outline, found, found);
    });

  /** On the final mesh. Throws `OutOfReach`. */
  checked(x: number[], length: number): CheckedPoint {
    const { spec, line } = this.task;
    const outline = { series: toSeries(spec, x), length };
    this.activity = `finishing on a finer mesh, solution ${this.solutions + 1}`;
    const check = checkOf(spec, outline, FINAL_LEVEL, { pause: this.pause, changes: changesOf(line, x) });
    return { ...this.pointOf(x, outline, check.fine, check.coarse), check };
  }

  /** Now and then shows a point, if it is better than the last one shown. */
  offer(point: Point): void {
    const { shown } = this;
    if (this.monitor === SILENT || !point.withinBounds) return;
    if (shown && (this.solutions < shown.after + SOLUTIONS_BETWEEN_SHOWINGS || !isBetter(point, shown.point))) return;
    this.shown = { point, after: this.solutions };
    const best = withinReach(() => this.previewOf(point));
    if (best) this.monitor({ message: this.activity, best });
  }

  private previewOf({ x, length }: Point): Design {
    const { spec, line } = this.task;
    const outline = { series: toSeries(spec, x), length };
    const problem = pose(structureOf(spec, outline), [assessedRange(spec)], 0);
    const { twoPortAt } = solved(spec, problem, { pause: this.pause });
    const search = { stop: 'iteration-limit', starts: this.starts, iterations: this.solutions } as const;
    const design = describe({ ...spec, tolerance: undefined }, { ...outline, search }, line);
    return judgedByField(spec, design, assess(spec, length, twoPortAt));
  }

  private pointOf(x: number[], outline: Outline, nominal: Solved, sloped: Solved): Point {
    const { spec, line } = this.task;
    this.solutions++;
    const { bands, level } = sloped.problem;
    const { robust, tolerance } = spec;
    const varying = robust && tolerance ? { tolerance, bands, level, pause: this.pause } : undefined;
    const correction = correctionOf({ line, outline, band: targetRange(spec), nominal, varying });
    return pointAt(this.task, { x, length: outline.length, correction, sloped });
  }
}

/** A shape that meets the limits beats one that does not, and then the shorter wins, and then the better match. */
export function isBetter(one: Point, other: Point): boolean {
  if (meets(one) !== meets(other)) return meets(one);
  return meets(one) && one.length !== other.length ? one.length < other.length : one.merit < other.merit;
}

export function meets(point: Point | undefined): boolean {
  return point !== undefined && point.withinBounds && point.margin <= 1;
}
