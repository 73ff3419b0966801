import { allocate, kernels } from './kernels';
import { FLOOR, LocalModel, type Score } from './localModel';
import type { Problem } from './problem';

export type StopReason = 'converged' | 'exact' | 'no-progress' | 'iteration-limit' | 'infeasible' | 'abandoned';

export interface Settings {
  iterations: number;
  /** The relative gain of the objective below which a step is not worth taking. */
  tolerance: number;
  /** An objective this small counts as zero. */
  exact?: number;
  /** From an earlier `Outcome`, to go on where that run ended. */
  damping?: number;
  /** Asked after each step, with the run so far; true ends it. */
  abandon?: (outcome: Outcome) => boolean;
}

export interface Outcome extends Score {
  x: number[];
  stop: StopReason;
  iterations: number;
  damping: number;
}

const FEASIBLE = 1e-7;
const LEAST_DAMPING = 1e-7;
const MOST_DAMPING = 1e9;
const MOST_PENALTY = 1e3;
const FIRST_DAMPING = 0.3;

/**
 * Sequential quadratic programming with Gauss-Newton curvature, Levenberg-Marquardt damping and a second-order
 * correction. Make it inside `withScratch`; it can then run from any number of starts.
 */
export class Optimizer {
  private readonly model: LocalModel;
  private readonly x: Float64Array;
  private trial: Float64Array;
  private spare: Float64Array;

  constructor(private readonly problem: Problem) {
    this.model = new LocalModel(problem);
    this.x = allocate(problem.stride);
    this.trial = allocate(problem.stride);
    this.spare = allocate(problem.stride);
  }

  score(x: readonly number[]): Score {
    this.x.set(x);
    return this.model.evaluate(this.x);
  }

  minimise(start: readonly number[], settings: Settings): Outcome {
    const { model } = this;
    const outcome: Outcome = {
      x: [...start],
      stop: 'iteration-limit',
      iterations: 0,
      damping: settings.damping ?? FIRST_DAMPING,
      objective: 0,
      limit: 0,
    };
    model.reset();
    model.penalty = 10;
    Object.assign(outcome, this.score(start));
    while (outcome.iterations < settings.iterations) {
      const feasible = model.expand(this.x) <= FEASIBLE;
      const limitsHold = outcome.limit <= 1 + settings.tolerance;
      const exact = feasible && limitsHold && outcome.objective <= (settings.exact ?? FLOOR);
      const stop = exact ? 'exact' : this.advance(outcome, feasible, settings.tolerance);
      outcome.iterations++;
      if (!stop && settings.abandon?.(outcome)) return { ...outcome, stop: 'abandoned' };
      if (!stop) continue;
      if (stop === 'infeasible' || limitsHold || model.penalty >= MOST_PENALTY) {
        outcome.stop = stop;
        break;
      }
      model.penalty *= 10;
      model.evaluate(this.x);
    }
    return outcome;
  }

  /** Takes one step, or says why there is none to take. */
  private advance(outcome: Outcome, feasible: boolean, tolerance: number): StopReason | undefined {
    const { model } = this;
    for (let refusals = 0; outcome.damping < MOST_DAMPING;) {
      const status = model.solve(outcome.damping);
      if (status !== 'solved') {
        // Rounding can make a barely damped programme look infeasible.
        if (status === 'infeasible' && outcome.damping > 1e3) return 'infeasible';
        outcome.damping *= 100;
        refusals++;
        continue;
      }
      const predicted = model.predictedGain();
      if (feasible && predicted < tolerance) {
        const heldBack = outcome.damping * model.squaredStepLength() > 0.3 * predicted && predicted > 1e-12;
        if (refusals > 0 || !heldBack || outcome.damping <= LEAST_DAMPING) return 'converged';
        outcome.damping /= 10;
        continue;
      }
      let score = this.tryStep();
      let shortfall = predicted - model.gainOf(score);
      const corrected = shortfall > 0.6 * Math.abs(predicted) && shortfall < 30;
      if (corrected) {
        this.swapTrials();
        model.correct();
        const second = model.solve(outcome.damping) === 'solved' ? this.tryStep() : undefined;
        if (second && model.gainOf(second) > model.gainOf(score)) {
          score = second;
          shortfall = predicted - model.gainOf(score);
        } else if (shortfall < predicted) {
          this.swapTrials();
          model.evaluate(this.trial);
        }
      }
      const missed = shortfall / Math.max(Math.abs(predicted), feasible ? 0 : 1e-3);
      if (missed < 0.99 || (!feasible && refusals >= 3 && Number.isFinite(missed))) {
        for (let i = 0; i < outcome.x.length; i++) outcome.x[i] = this.x[i] = this.trial[i];
        outcome.objective = score.objective;
        outcome.limit = score.limit;
        outcome.damping = Math.max(LEAST_DAMPING, outcome.damping * (missed < 0.3 ? 1 / 3 : missed > 0.7 ? 2 : 1));
        return undefined;
      }
      if (corrected) model.restore();
      outcome.damping *= 4 * 2 ** refusals++;
    }
    return 'no-progress';
  }

  private swapTrials(): void {
    const { trial } = this;
    this.trial = this.spare;
    this.spare = trial;
  }

  private tryStep(): Score {
    const { x, trial, model } = this;
    kernels.addScaled(x.byteOffset, 1, model.step.byteOffset, trial.length, trial.byteOffset);
    for (let i = this.problem.unknowns; i < trial.length; i++) trial[i] = 0;
    return model.evaluate(trial);
  }
}
