import { expect, test } from 'vitest';
import { chebyshevFit, chebyshevNodes, chebyshevValues } from '../../server/src/numeric/chebyshev';
import { evenlySpaced, gaussRuleForSum } from '../../server/src/numeric/grids';
import { allocate, allocateCopy, kernels, withScratch } from '../../server/src/numeric/kernels';
import { findPeaks } from '../../server/src/numeric/peaks';
import { seededRandom } from '../../server/src/numeric/random';

test.each([
  [41, 6],
  [11, 9],
  [1001, 40],
])("Gauss's rule for %i points with %i nodes sums every power below twice that", (points, count) => {
  const rule = gaussRuleForSum(points, count);
  for (const power of [0, 1, count, 2 * count - 1]) {
    const exact = evenlySpaced(0, 1, points).reduce((sum, x) => sum + x ** power, 0);
    expect(rule.reduce((sum, { node, weight }) => sum + weight * node ** power, 0) / exact).toBeCloseTo(1, 8);
  }
});

test('a Chebyshev fit follows each of its functions', () => {
  const samples = Float64Array.from(chebyshevNodes(16).flatMap((t) => [Math.exp(t), Math.sin(2 * t)]));
  const values = new Float64Array(2);
  chebyshevValues(chebyshevFit(samples, 16), 0.3, values);
  expect(values[0]).toBeCloseTo(Math.exp(0.3), 11);
  expect(values[1]).toBeCloseTo(Math.sin(0.6), 11);
});

test('peaks are found between the samples, beside an end and on an end, highest first', () => {
  // The peaks of exp(-x/10) cos(x) are at 2 pi n - atan(0.1).
  const peaks = findPeaks((x) => Math.exp(-x / 10) * Math.cos(x), evenlySpaced(-0.2, 12, 14));
  const expected = [-Math.atan(0.1), 2 * Math.PI - Math.atan(0.1), 12];
  expect(peaks).toHaveLength(3);
  peaks.forEach(({ at }, i) => expect(at).toBeCloseTo(expected[i], 3));
});

test('seeded numbers repeat, and are uniform', () => {
  const draw = (seed) => Array.from({ length: 10_000 }, seededRandom(seed));
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)).not.toEqual(draw(2));
  // Four standard deviations of a binomial count.
  expect(Math.abs(draw(1).filter((value) => value < 0.25).length - 2500)).toBeLessThan(174);
});

test('the blocked product equals the plain one', () => {
  const [depth, rows, columns] = [7, 8, 12];
  const [a, b] = [rows, columns].map((size) => Array.from({ length: depth * size }, seededRandom(size)));
  withScratch(() => {
    const out = allocate(rows * columns);
    const [left, right] = [a, b].map((matrix) => allocateCopy(matrix).byteOffset);
    kernels.multiplyTransposed(left, right, depth, rows, columns, out.byteOffset);
    out.forEach((value, at) => {
      const [i, j] = [Math.floor(at / columns), at % columns];
      const products = Array.from({ length: depth }, (_, k) => a[k * rows + i] * b[k * columns + j]);
      expect(value).toBeCloseTo(
        products.reduce((sum, product) => sum + product),
        12,
      );
    });
  });
});
