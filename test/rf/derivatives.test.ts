import { expect, test } from 'vitest';
import { allocate, allocateCopy, padded, withScratch } from '../../server/src/numeric/kernels';
import { taskOf } from '../../server/src/synthesis/task';
import { LOSSY_BOARD, networkOfCase, specWith } from '../support/specs';

const X = [0.1, 0.3, -0.2, 0.25, 0.1, -0.3];
const STRIDE = padded(X.length);
const SPEC = {
  board: LOSSY_BOARD,
  harmonics: 2,
  source: networkOfCase({ series: [20, { L: 1e-9 }] }),
  load: networkOfCase({ parallel: [100, { C: 1e-12 }] }),
};
const ROBUST = { robust: true, tolerance: { er: 0.1, height: 0, etch: 2e-5 } };

/** The largest gap between a Jacobian, with rows of `STRIDE`, and central differences, over its largest entry. */
function jacobianError(valuesAt, jacobian) {
  const gaps = X.flatMap((value, j) => {
    const [above, below] = [1e-5, -1e-5].map((shift) => valuesAt(X.with(j, value + shift)));
    return above.map((entry, i) => Math.abs((entry - below[i]) / 2e-5 - jacobian[i * STRIDE + j]));
  });
  return Math.max(...gaps) / Math.max(...jacobian.map(Math.abs));
}

test('the checker tells a right derivative from one that is 0.1 % off', () => {
  const valuesAt = ([a, b]) => [Math.sin(a) * b];
  const right = [Math.cos(X[0]) * X[1], Math.sin(X[0]), 0, 0, 0, 0];
  expect(jacobianError(valuesAt, right)).toBeLessThan(1e-8);
  expect(jacobianError(valuesAt, right.with(1, 1.001 * right[1]))).toBeGreaterThan(1e-4);
});

test.each([
  ['the rough cascade', {}, 2],
  ['the fourth-order cascade', {}, 4],
  ['a series in the impedance', { expand: 'impedance' }, 4],
  ['the corners of a robust design', ROBUST, 4],
])('the derivatives of Γ and the gain are exact: %s', (_, changes, order) => {
  const model = taskOf(specWith({ ...SPEC, ...changes })).line.at(0.04, { order, segments: 20 });
  withScratch(() => {
    const residuals = model.residuals([2e9, 2.5e9, 3e9, 3.3e9, 4e9], STRIDE, true);
    const valuesAt = (x) => {
      residuals.evaluate(allocateCopy(x, STRIDE));
      return [...residuals.values];
    };
    valuesAt(X);
    residuals.differentiate();
    expect(jacobianError(valuesAt, [...residuals.jacobian])).toBeLessThan(1e-7);
  });
});

test.each(['width', 'impedance'])('the rows of the bounds are their exact derivatives, expanding the %s', (expand) => {
  const { bounds } = taskOf(specWith({ ...SPEC, expand }));
  withScratch(() => {
    const places = bounds.places(5);
    const { count, attach } = bounds.constraints(0.01, places, STRIDE);
    const [rows, upper] = [allocate(count * STRIDE), allocate(count)];
    const fill = attach(rows, allocate(count), upper);
    const roomAt = (x) => {
      fill(allocateCopy(x, STRIDE));
      return [...upper];
    };
    // A slope row is the excess over the allowance, divided by the allowance at X. The allowance goes as 1 / widthRate.
    const { expansion } = taskOf(specWith({ ...SPEC, expand })).line;
    const levelsAt = (x) =>
      roomAt(x)
        .slice(0, places.length)
        .map((room) => bounds.levels.max - room);
    const rates = levelsAt(X).map(expansion.widthRate);
    const excessAt = (x) => {
      const shares = levelsAt(x).map((level, k) => rates[k] / expansion.widthRate(level));
      return roomAt(x).map((room, i) => -room * (i < places.length ? 1 : shares[i % places.length]));
    };
    roomAt(X);
    expect(jacobianError(excessAt, [...rows])).toBeLessThan(1e-4);
  });
});
