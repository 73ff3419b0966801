import type { Board } from '../rf/board';
import { widthForImpedance } from '../rf/microstrip';
import type { Series } from '../spec/matcher';
import type { Coefficients } from './design';

/** The expanded function at x = z/d. */
export function seriesAt({ c0, cos, sin, ramp }: Series, x: number): number {
  const [stepCos, stepSin] = [Math.cos(2 * Math.PI * x), Math.sin(2 * Math.PI * x)];
  let [sum, c, s] = [c0 + ramp * x, 1, 0];
  for (let n = 0; n < cos.length; n++) {
    const next = c * stepCos - s * stepSin;
    s = s * stepCos + c * stepSin;
    c = next;
    sum += cos[n] * c + sin[n] * s;
  }
  return sum;
}

/** The exact width in metres at x = z/d: the paper's equation 8, or 7 for `expand: impedance`. */
export function widthFunction(
  spec: { board: Board; reference: number },
  coefficients: Coefficients,
): (x: number) => number {
  const { board, reference } = spec;
  return coefficients.expand === 'width'
    ? (x) => board.height * Math.exp(seriesAt(coefficients, x))
    : (x) => widthForImpedance(board, reference * Math.exp(seriesAt(coefficients, x)));
}
