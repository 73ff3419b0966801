// Runs one start after another, and keeps the basins that they end in. A start is dropped as soon as it nears a known
// basin, or falls too slowly to catch up with the best one.
import type { Optimizer, Outcome } from '../numeric/optimizer';

export interface Course {
  optimizer: Optimizer;
  /** The rms difference in level between two shapes. */
  distance(a: number[], b: number[]): number;
  /** A start is dropped when it heads for this many times the best objective. */
  lag: number;
  /** Called before each start; it may throw to cancel. */
  onStart(): void;
}

/** As distances: a start this near a lower basin would end in it, and two ends this near are one basin. */
const CAUGHT = 0.25;
const SAME_PLACE = 0.15;
/** Ends whose objectives differ by less are one basin too: mirror images, or a flat valley. */
const SAME_HEIGHT = 0.003;
/** A start is judged after so many steps, by where its pace over the last two would take it in so many more. */
const GRACE_STEPS = 4;
const STEPS_AHEAD = 20;
/** |Γ| of 3e-5: no other basin can be better by a margin that matters. */
const PERFECT = 1e-9;

export class Race {
  starts = 0;
  iterations = 0;
  /** The rank of the best basin. */
  best = Infinity;
  private readonly basins: { outcome: Outcome; rank: number; hits: number }[] = [];

  constructor(private readonly course: Course) {}

  run(start: number[]): void {
    const { optimizer, distance, lag, onStart } = this.course;
    onStart();
    let joined: (typeof this.basins)[number] | undefined;
    let before = Infinity;
    let earlier = Infinity;
    const abandon = (outcome: Outcome): boolean => {
      const rank = rankOf(outcome);
      joined = this.basins.find((basin) => rank >= basin.rank && distance(outcome.x, basin.outcome.x) < CAUGHT);
      const pace = rank / earlier;
      earlier = before;
      before = rank;
      return (
        joined !== undefined ||
        (outcome.iterations >= GRACE_STEPS && rank * pace ** (STEPS_AHEAD / 2) > lag * this.best)
      );
    };
    const outcome = optimizer.minimise(start, { iterations: 40, tolerance: 2e-3, exact: PERFECT, abandon });
    this.starts++;
    this.iterations += outcome.iterations;
    if (outcome.stop === 'infeasible') return;
    const rank = rankOf(outcome);
    joined ??= this.basins.find(
      (basin) => Math.abs(rank / basin.rank - 1) < SAME_HEIGHT || distance(outcome.x, basin.outcome.x) < SAME_PLACE,
    );
    if (!joined) this.basins.push((joined = { outcome, rank, hits: 0 }));
    joined.hits++;
    if (rank < joined.rank) Object.assign(joined, { outcome, rank });
    this.best = Math.min(this.best, rank);
  }

  get perfect(): boolean {
    return this.best < PERFECT;
  }

  /** How many starts ended about as low as the best. */
  get hits(): number {
    return this.basins.reduce((sum, { rank, hits }) => sum + (rank < 1.02 * this.best ? hits : 0), 0);
  }

  /** The basins within a factor of the best, best first. */
  leaders(factor: number): Outcome[] {
    return this.basins
      .filter(({ rank }) => rank <= factor * this.best + 1e-5)
      .sort((a, b) => a.rank - b.rank)
      .map(({ outcome }) => outcome);
  }
}

/** Lower is better, and any that keeps the limits is lower than any that does not. */
export function rankOf({ objective, limit }: Outcome): number {
  return limit > 1.004 ? 1e6 * limit : objective;
}
