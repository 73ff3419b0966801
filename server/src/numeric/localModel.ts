import { allocate, kernels } from './kernels';
import type { Problem, Term } from './problem';

/** The objective and the largest limit term at one point. */
export interface Score {
  objective: number;
  limit: number;
}

export type StepStatus = 'solved' | 'not-convex' | 'infeasible';

/** Added to the objective wherever it is a scale, so that an exact fit does not outweigh the limits. */
export const FLOOR = 1e-12;

const STATUSES: StepStatus[] = ['solved', 'not-convex', 'infeasible'];
const ROLES = ['sum', 'max', 'limit'];
/** The slack variables enter linearly, but the quadratic programme needs some curvature in every direction. */
const SLACK_CURVATURE = 0.01;

/**
 * The quadratic programme that stands for a problem near one point. Its value is the relative change of the objective,
 * plus `penalty` times the relative change of the largest limit term, as far as that is over 1.
 */
export class LocalModel {
  readonly step: Float64Array;
  penalty = 10;

  private readonly size: number;
  /** Max and limit terms come first, each with a row; then the floor under the limits' slack; then the constraints. */
  private readonly terms: Term[];
  private readonly termRows: number;
  private readonly rowCount: number;
  private readonly table: Float64Array;
  private readonly values: Float64Array;
  private readonly totals = allocate(4);
  private readonly sumShares: Float64Array;
  private readonly shares: Float64Array;
  private readonly dualShares: Float64Array;
  private readonly gradient: Float64Array;
  private readonly keptGradient: Float64Array;
  private readonly keptUpper: Float64Array;
  private readonly hessian: Float64Array;
  private readonly metric: Float64Array;
  private readonly rows: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly work: Float64Array;
  private readonly constrain?: (x: Float64Array) => number;
  private scale = 1;
  private limitScale = 1;
  private largest = 0;
  private hasDuals = false;

  constructor(private readonly problem: Problem) {
    const { unknowns, stride, constraints, metric } = problem;
    const rowTerms = problem.terms.filter((term) => term.role !== 'sum');
    this.terms = [...rowTerms, ...problem.terms.filter((term) => term.role === 'sum')];
    this.termRows = rowTerms.length;
    this.size = unknowns + (this.termRows > 0 ? 2 : 0);
    const ownRows = this.termRows > 0 ? this.termRows + 2 : 0;
    this.rowCount = ownRows + (constraints?.count ?? 0);
    const count = this.terms.length;

    this.table = allocate(6 * count);
    this.terms.forEach(({ residual, curvature = residual, offset = 0, factor, role, weight = 1 }, index) => {
      this.table.set([residual, curvature, offset, factor, ROLES.indexOf(role), weight], 6 * index);
    });
    this.values = allocate(count);
    this.sumShares = allocate(count);
    this.shares = allocate(count);
    this.dualShares = allocate(this.termRows);
    this.step = allocate(stride);
    this.gradient = allocate(stride);
    this.keptGradient = allocate(stride);
    this.keptUpper = allocate(this.termRows);
    this.hessian = allocate(stride * stride);
    this.metric = allocate(stride * stride);
    for (let i = 0; i < unknowns; i++) {
      for (let j = 0; j < unknowns; j++) this.metric[i * stride + j] = metric ? metric(i, j) : Number(i === j);
    }
    this.rows = allocate(this.rowCount * stride);
    this.lower = allocate(this.rowCount).fill(-Infinity);
    this.upper = allocate(this.rowCount).fill(Infinity);
    this.multipliers = allocate(this.rowCount);
    this.work = allocate(
      Math.max(2 * count * stride, problem.residuals.values.length, (2 * stride + 5) * stride + 2 * this.rowCount),
    );
    if (this.termRows > 0) {
      this.rows[this.termRows * stride + unknowns] = 1;
      this.rows[(this.termRows + 1) * stride + unknowns + 1] = 1;
    }
    this.constrain = constraints?.attach(
      this.rows.subarray(ownRows * stride),
      this.lower.subarray(ownRows),
      this.upper.subarray(ownRows),
    );
  }

  /** Forgets the multipliers, so that a run does not depend on the one before. */
  reset(): void {
    this.multipliers.fill(0);
    this.hasDuals = false;
  }

  evaluate(x: Float64Array): Score {
    const { residuals } = this.problem;
    const { table, values, totals } = this;
    residuals.evaluate(x);
    kernels.measureTerms(
      table.byteOffset,
      values.length,
      residuals.values.byteOffset,
      values.byteOffset,
      totals.byteOffset,
    );
    return { objective: totals[0], limit: totals[2] };
  }

  /** Builds the model at x, which must be the point evaluated last. Returns x's violation of the constraints. */
  expand(x: Float64Array): number {
    const { residuals, stride, unknowns } = this.problem;
    const { termRows, hessian } = this;
    const table = this.table.byteOffset;
    const values = this.values.byteOffset;
    const at = residuals.values.byteOffset;
    const jacobian = residuals.jacobian.byteOffset;
    residuals.differentiate();
    this.scale = this.totals[0] + FLOOR;
    this.largest = this.totals[1];
    this.limitScale = Math.max(1, this.totals[2]);
    this.sumShares.fill(1 / this.scale, termRows);
    this.shares.fill(1 / this.scale, termRows);
    if (termRows > 0) {
      this.shareOutCurvature();
      kernels.buildTermRows(
        table,
        termRows,
        at,
        values,
        jacobian,
        unknowns,
        stride,
        this.scale,
        this.limitScale,
        this.rows.byteOffset,
      );
      this.lower[termRows] = -this.largest / this.scale;
      this.lower[termRows + 1] = 1 / this.limitScale - 1;
    }
    kernels.buildCurvature(
      table,
      this.values.length,
      this.shares.byteOffset,
      at,
      values,
      jacobian,
      stride,
      this.work.byteOffset,
      hessian.byteOffset,
    );
    if (termRows > 0) {
      hessian[unknowns * (stride + 1)] = SLACK_CURVATURE;
      hessian[(unknowns + 1) * (stride + 1)] = SLACK_CURVATURE * this.penalty;
    }
    this.findGradient();
    this.boundTermRows();
    return this.constrain?.(x) ?? 0;
  }

  /** Finds `step`. */
  solve(damping: number): StepStatus {
    const status = kernels.solveQuadratic(
      this.size,
      this.problem.stride,
      this.hessian.byteOffset,
      this.metric.byteOffset,
      damping,
      this.gradient.byteOffset,
      this.rows.byteOffset,
      this.lower.byteOffset,
      this.upper.byteOffset,
      this.rowCount,
      this.step.byteOffset,
      this.multipliers.byteOffset,
      this.work.byteOffset,
    );
    return STATUSES[status];
  }

  /** The gain that the model expects of `step`. */
  predictedGain(): number {
    return (
      -kernels.dot(this.gradient.byteOffset, this.step.byteOffset, this.problem.stride) - this.squared(this.hessian) / 2
    );
  }

  squaredStepLength(): number {
    return this.squared(this.metric);
  }

  /** The gain of a point over the model's own, in the model's terms. */
  gainOf({ objective, limit }: Score): number {
    return 1 - (objective + FLOOR) / this.scale + this.penalty * (1 - Math.max(1, limit) / this.limitScale);
  }

  /**
   * The second-order correction. After x + step was evaluated, this moves the model's values so that it is exact there,
   * and the next `solve` then bends the step along a curved valley.
   */
  correct(): void {
    const { residuals, stride } = this.problem;
    const { work, termRows, upper, step } = this;
    const { values, jacobian } = residuals;
    this.keptGradient.set(this.gradient);
    if (termRows > 0) {
      this.keptUpper.set(upper.subarray(0, termRows));
      step.fill(0, this.problem.unknowns);
      kernels.multiplyVector(this.rows.byteOffset, termRows, stride, step.byteOffset, work.byteOffset);
      this.boundTermRows();
      for (let i = 0; i < termRows; i++) upper[i] += work[i];
    }
    if (termRows === this.values.length) return;
    kernels.multiplyVector(jacobian.byteOffset, values.length, stride, step.byteOffset, work.byteOffset);
    kernels.addScaled(values.byteOffset, -1, work.byteOffset, values.length, values.byteOffset);
    this.findGradient();
  }

  /** Undoes `correct`. */
  restore(): void {
    this.gradient.set(this.keptGradient);
    this.upper.set(this.keptUpper);
  }

  private findGradient(): void {
    const { residuals, stride, unknowns } = this.problem;
    const { values, gradient } = this;
    kernels.termGradient(
      this.table.byteOffset,
      values.length,
      this.sumShares.byteOffset,
      residuals.values.byteOffset,
      values.byteOffset,
      residuals.jacobian.byteOffset,
      stride,
      gradient.byteOffset,
    );
    if (this.termRows === 0) return;
    gradient[unknowns] = 1;
    gradient[unknowns + 1] = this.penalty;
  }

  private boundTermRows(): void {
    const { terms, values, upper } = this;
    for (let i = 0; i < this.termRows; i++) {
      upper[i] = terms[i].role === 'max' ? (this.largest - values[i]) / this.scale : 1 - values[i] / this.limitScale;
    }
  }

  /** The Lagrangian weighs each term by its multiplier. Those jump between steps, so they are mixed with the older ones. */
  private shareOutCurvature(): void {
    const { terms, values, shares, dualShares, multipliers, termRows } = this;
    let total = 0;
    if (!this.hasDuals) {
      for (let i = 0; i < termRows; i++) {
        const top = terms[i].role === 'max' ? this.largest + FLOOR : this.limitScale;
        total += dualShares[i] = Math.max(0, values[i] / top) ** 2;
      }
    }
    for (let i = 0; i < termRows; i++) {
      dualShares[i] = this.hasDuals ? 0.3 * dualShares[i] - 0.7 * multipliers[i] : dualShares[i] / Math.max(1, total);
      shares[i] = dualShares[i] < 1e-4 ? 0 : dualShares[i] / (terms[i].role === 'max' ? this.scale : this.limitScale);
    }
    this.hasDuals = true;
  }

  private squared(matrix: Float64Array): number {
    const { stride } = this.problem;
    kernels.multiplyVector(matrix.byteOffset, stride, stride, this.step.byteOffset, this.work.byteOffset);
    return kernels.dot(this.work.byteOffset, this.step.byteOffset, stride);
  }
}
