// Problems of Hock and Schittkowski (HS) and of Charalambous and Bandler (CB), from their published starts.
import { expect, test } from 'vitest';
import { allocate, padded, withScratch } from '../../server/src/numeric/kernels';
import { Optimizer } from '../../server/src/numeric/optimizer';
import { strideOf } from '../../server/src/numeric/problem';

const rosenbrock = ([x, y]) => [10 * (y - x * x), 1 - x];
const toCorner = ([x, y]) => [2 - x, 2 - y];
const exponential = ([x, y]) => [Math.sqrt(2 * Math.exp(y - x)), 0];

/** Each function gives one complex residual. A row is [lower, coefficients, upper]. */
const PROBLEMS = {
  HS1: { start: [-2, 1], sum: [rosenbrock], rows: [[-1.5, [0, 1], Infinity]], best: 0, at: [1, 1] },
  HS14: {
    start: [2, 2],
    sum: [([x, y]) => [x - 2, y - 1]],
    limit: [([x, y]) => [x / 2, y]],
    rows: [[-1, [1, -2], -1]],
    best: 9 - 2.875 * Math.sqrt(7),
    at: [(Math.sqrt(7) - 1) / 2, (Math.sqrt(7) + 1) / 4],
  },
  'HS21, plus 100': {
    start: [-1, -1],
    sum: [([x, y]) => [x / 10, y]],
    rows: [
      [10, [10, -1], Infinity],
      [2, [1, 0], 50],
      [-50, [0, 1], 50],
    ],
    best: 0.04,
    at: [2, 0],
  },
  HS53: {
    start: [2, 2, 2, 2, 2],
    sum: [([a, b, c]) => [a - b, b + c - 2], ([, , , d, e]) => [d - 1, e - 1]],
    rows: [
      [0, [1, 3, 0, 0, 0], 0],
      [0, [0, 0, 1, 1, -2], 0],
      [0, [0, 1, 0, 0, -1], 0],
    ],
    best: 176 / 43,
    at: [-33, 11, 27, -5, 11].map((value) => value / 43),
  },
  HS65: {
    start: [-5, 5, 0],
    sum: [([x, y]) => [x - y, (x + y - 10) / 3], ([, , z]) => [z - 5, 0]],
    limit: [([x, y, z]) => [x / Math.sqrt(48), Math.hypot(y, z) / Math.sqrt(48)]],
    rows: [
      [-4.5, [1, 0, 0], 4.5],
      [-4.5, [0, 1, 0], 4.5],
      [-5, [0, 0, 1], 5],
    ],
    best: 0.9535288567,
    at: [3.650462, 3.650462, 4.620418],
  },
  CB2: { start: [1, -0.1], max: [([x, y]) => [x, y * y], toCorner, exponential], best: 1.9522245, at: [1.139, 0.8996] },
  CB3: { start: [2, 2], max: [([x, y]) => [x * x, y], toCorner, exponential], best: 2, at: [1, 1] },
};

test.each(Object.entries(PROBLEMS))('solves %s', (_, problem) => {
  const { x, objective, limit, stop } = minimise(problem);
  expect(stop).toBe(problem.best === 0 ? 'exact' : 'converged');
  expect(objective).toBeCloseTo(problem.best, 6);
  expect(limit).toBeLessThan(1 + 1e-7);
  x.forEach((value, i) => expect(value).toBeCloseTo(problem.at[i], 3));
});

test('says that it ran out of iterations', () => {
  expect(minimise(PROBLEMS.HS1, { iterations: 2 })).toMatchObject({ stop: 'iteration-limit', iterations: 2 });
});

test('says that the constraints contradict each other', () => {
  const rows = [
    [1, [1, 0], 2],
    [3, [1, 0], 4],
  ];
  expect(minimise({ ...PROBLEMS.HS1, rows }).stop).toBe('infeasible');
});

test('comes as near as it can to limits that exclude each other', () => {
  // Two unit circles whose centres are 4 apart: the midpoint is 2 from each.
  const limit = [([x, y]) => [x - 2, y], ([x, y]) => [x + 2, y]];
  expect(minimise({ start: [3, 3], sum: [([x, y]) => [x - 9, y]], limit }).limit).toBeCloseTo(4, 3);
});

function minimise({ start, rows = [], ...problem }, settings = {}) {
  const parts = ['sum', 'max', 'limit'].flatMap((role) => (problem[role] ?? []).map((at) => ({ role, at })));
  const terms = parts.map(({ role }, residual) => ({ role, residual, factor: 1 }));
  const [unknowns, stride] = [start.length, strideOf(start.length, Boolean(problem.max ?? problem.limit))];
  const valuesAt = (x) => parts.flatMap(({ at }) => at(x));
  return withScratch(() => {
    const [values, jacobian] = [allocate(padded(2 * parts.length)), allocate(padded(2 * parts.length) * stride)];
    let last = start;
    const evaluate = (x) => values.set(valuesAt((last = [...x])));
    const differentiate = () => {
      for (let j = 0; j < unknowns; j++) {
        const [above, below] = [1e-6, -1e-6].map((shift) => valuesAt(last.with(j, last[j] + shift)));
        above.forEach((value, i) => (jacobian[i * stride + j] = (value - below[i]) / 2e-6));
      }
    };
    const attach = (matrix, lower, upper) => (x) => {
      const violations = rows.map(([low, row, high], i) => {
        const value = row.reduce((sum, entry, j) => sum + entry * x[j], 0);
        matrix.set(row, i * stride);
        [lower[i], upper[i]] = [low - value, high - value];
        return Math.max(lower[i], -upper[i]);
      });
      return Math.max(0, ...violations);
    };
    const residuals = { values, jacobian, evaluate, differentiate };
    const optimizer = new Optimizer({
      unknowns,
      stride,
      terms,
      residuals,
      constraints: { count: rows.length, attach },
    });
    return optimizer.minimise(start, { iterations: 200, tolerance: 1e-10, ...settings });
  });
}
