// The shapes that the search starts from. Each keeps the bounds at the places that it is given.
import { magnitude } from '../numeric/complex';
import { allocate, padded, withScratch } from '../numeric/kernels';
import { Optimizer } from '../numeric/optimizer';
import { seededRandom } from '../numeric/random';
import { electricalLength } from '../rf/lineTwoPort';
import { widthForImpedance } from '../rf/microstrip';
import { impedanceAt } from '../rf/network';
import { targetRange } from './frequencies';
import { shapeMetric, toVector, unknownsOf } from './series';
import type { Task } from './task';

export const START_TUNE = { amp: 0.5, decay: 1, centre: 0.7, mode: 0 };

/** The plainest shape that keeps the bounds, or nothing if flush ends are too far apart for the slope. */
export function plainShape(task: Task, length: number, places: number[]): number[] | undefined {
  const { spec, bounds } = task;
  if (!bounds.ends) return straight(task, (bounds.levels.min + bounds.levels.max) / 2);
  const [first, last] = bounds.ends;
  let x = straight(task, first, last);
  if (spec.slope === undefined) return x;
  return withScratch(() => {
    // A straight ramp is steepest at its wide end. Harmonics can even that out, so the line is shortened by stages.
    const rate = Math.max(task.line.expansion.widthRate(first), task.line.expansion.widthRate(last));
    let reached = (1.001 * Math.abs(last - first) * rate) / (2 * (spec.slope ?? 0));
    for (let share = 1; reached > length;) {
      const tried = share === 1 ? length : reached * (length / reached) ** share;
      const moved = nearestWithin(task, tried, places, x);
      if (moved) [x, reached, share] = [moved, tried, 1];
      else if ((share /= 2) * Math.log(reached / length) < 1e-3) return undefined;
    }
    return x;
  });
}

/** A seeded, endless supply: the taper between the terminations first, then random shapes. Use it inside `withScratch`. */
export function startSupply(task: Task, length: number, places: number[], plain: number[]): () => number[] {
  const { spec, bounds, line } = task;
  const { min, max } = bounds.levels;
  const violationOf = violationMeter(task, length, places);
  const drawnIn = (shape: number[], toward: number[]): number[] => {
    for (let share = 1; share > 1e-3; share *= 0.8) {
      const x = shape.map((value, i) => toward[i] + share * (value - toward[i]));
      if (violationOf(x) <= 1e-9) return x;
    }
    return toward;
  };
  const band = targetRange(spec);
  const random = seededRandom(1);
  const signed = (): number => 2 * random() - 1;
  // A harmonic reflects where its period is half a wavelength. Much shorter ones hardly act.
  const resonant = Math.max(1, electricalLength(spec.board.er, length, band.max) / Math.PI);
  let given = 0;
  return () => {
    if (given++ === 0) {
      if (bounds.ends) return plain;
      const frequency = spec.targets.find(({ kind }) => kind === 'match')?.to ?? band.max;
      const [first, last] = [spec.source, spec.load]
        .map((network) =>
          line.expansion.levelOf(widthForImpedance(spec.board, magnitude(impedanceAt(network, frequency)))),
        )
        .map((level) => Math.max(min, Math.min(max, level)));
      return drawnIn(straight(task, first, last), straight(task, (first + last) / 2));
    }
    const amplitude = START_TUNE.amp * (max - min) * (0.2 + 0.8 * random());
    const wave = (): number[] =>
      Array.from(
        { length: spec.harmonics },
        (_, n) => (signed() * amplitude) / Math.max(1, (n + 1) / resonant) ** START_TUNE.decay,
      );
    const [cos, sin] = [wave(), wave()];
    const ramp = spec.ramp && !bounds.ends ? 2 * signed() * amplitude : 0;
    const c0 = bounds.ends ? -cos.reduce((sum, value) => sum + value, 0) : -ramp / 2;
    const base = bounds.ends ? plain : straight(task, (min + max + START_TUNE.centre * signed() * (max - min)) / 2);
    return drawnIn(
      toVector(spec, { c0, cos, sin, ramp }).map((value, i) => base[i] + value),
      base,
    );
  };
}

function straight({ spec }: Task, first: number, last = first): number[] {
  return toVector(spec, { c0: spec.ramp ? first : (first + last) / 2, cos: [], sin: [], ramp: last - first });
}

function violationMeter({ spec, bounds }: Task, length: number, places: number[]): (x: number[]) => number {
  const stride = padded(unknownsOf(spec));
  const { count, attach } = bounds.constraints(length, places, stride);
  const [fill, vector] = [attach(allocate(count * stride), allocate(count), allocate(count)), allocate(stride)];
  return (x) => {
    vector.set(x);
    return fill(vector);
  };
}

/** With no objective, the optimiser's first step is the shortest one into the bounds. */
function nearestWithin({ spec, bounds }: Task, length: number, places: number[], x: number[]): number[] | undefined {
  return withScratch(() => {
    const unknowns = unknownsOf(spec);
    const stride = padded(unknowns);
    const residuals = {
      values: allocate(4),
      jacobian: allocate(4 * stride),
      evaluate: () => {},
      differentiate: () => {},
    };
    const constraints = bounds.constraints(length, places, stride);
    const optimizer = new Optimizer({ unknowns, stride, residuals, terms: [], constraints, metric: shapeMetric(spec) });
    const outcome = optimizer.minimise(x, { iterations: 6, tolerance: 1e-6 });
    return outcome.stop === 'exact' ? outcome.x : undefined;
  });
}
