import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, divide, fromPolar, magnitude, ONE, scale, subtract } from '../../server/src/numeric/complex';
import { sampledImpedance, sampledImpedanceAt } from '../../server/src/rf/sampled';
import { dataOf, expectNear, impedanceOf } from './support';

const toOhms = (gamma) => scale(divide(add(ONE, gamma), subtract(ONE, gamma)), 50);
const toGamma = (ohms) => divide(subtract(ohms, [50, 0]), add(ohms, [50, 0]));
const spaced = (from, to, count) => Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
const distance = (a, b) => magnitude(subtract(a, b));

/** The interpolated reflection through the given ones. */
function curve(frequencies, gammas) {
  const data = sampledImpedance('the table', frequencies, gammas.map(toOhms));
  return (frequency) => toGamma(sampledImpedanceAt(data, frequency));
}

test('two rows are joined by a straight line in the reflection plane', () => {
  const data = sampledImpedance('the table', [2e9, 3e9], [toOhms([-0.6, 0.2]), toOhms([-0.2, -0.2])]);
  expectNear(sampledImpedanceAt(data, 2.25e9), toOhms([-0.5, 0.1]));
});

test('three rows of a transistor follow its arc far better than two straight lines', () => {
  const exact = (f) => toGamma(add([0, 2 * Math.PI * f * 1e-9], divide(ONE, [1 / 20, 2 * Math.PI * f * 5e-12])));
  const rows = [2e9, 2.5e9, 3e9];
  const found = curve(rows, rows.map(exact));
  for (const f of [2.25e9, 2.75e9]) {
    const straight = scale(add(exact(f - 0.25e9), exact(f + 0.25e9)), 0.5);
    expect(distance(found(f), exact(f))).toBeLessThan(distance(straight, exact(f)) / 4);
  }
});

test('the error on a load behind a cable falls as the cube of the step', () => {
  const exact = (f) => fromPolar(0.8, -f);
  const error = (count) => {
    const found = curve(spaced(1, 7, count), spaced(1, 7, count).map(exact));
    return Math.max(...spaced(1, 7, 999).map((f) => distance(found(f), exact(f))));
  };
  // Straight lines would be off by 0.8 (1 - cos(step / 2)), which is 0.006.
  expect(error(25)).toBeLessThan(0.0015);
  expect(error(25) / error(49)).toBeGreaterThan(7);
});

test('the slope is continuous at rows that are unevenly spaced', () => {
  const rows = [1, 1.2, 2, 2.1, 3.5];
  const found = curve(
    rows,
    rows.map((f) => fromPolar(0.9 - 0.1 * f, f)),
  );
  for (const f of rows.slice(1, -1)) {
    expectNear(subtract(found(f + 1e-7), found(f)), subtract(found(f), found(f - 1e-7)), 1e-4);
  }
});

test.each([0, 1, 2.5])('noise and a step along the direction %d do not overshoot', (angle) => {
  const sizes = [0.3, 0.31, 0.29, 0.3, 0.3, 0.7, 0.71, 0.69, 0.2];
  const rows = [1, 2, 3, 3.01, 5, 6, 9, 9.1, 20];
  const found = curve(
    rows,
    sizes.map((size) => fromPolar(size, angle)),
  );
  for (let k = 1; k < rows.length; k++) {
    for (const f of spaced(rows[k - 1], rows[k], 21)) {
      expect(magnitude(found(f))).toBeGreaterThan(Math.min(sizes[k - 1], sizes[k]) - 1e-12);
      expect(magnitude(found(f))).toBeLessThan(Math.max(sizes[k - 1], sizes[k]) + 1e-12);
    }
  }
});

test('each row is kept, and passive rows are passive between them', () => {
  const row = fc.record({
    step: fc.constantFrom(1, 1, 7, 1000),
    ohms: fc.tuple(fc.constantFrom(0, 0.01, 1, 50, 1e4), fc.integer({ min: -500, max: 500 })),
  });
  const property = fc.property(fc.array(row, { minLength: 2, maxLength: 6 }), (rows) => {
    let frequency = 0;
    const frequencies = rows.map(({ step }) => (frequency += step));
    const ohms = rows.map((row) => row.ohms);
    const data = sampledImpedance('the table', frequencies, ohms);
    for (let k = 1; k < rows.length; k++) {
      expect(distance(sampledImpedanceAt(data, frequencies[k]), ohms[k])).toBeLessThan(1e-6);
      const least = Math.min(
        ...spaced(frequencies[k - 1], frequencies[k], 17).map((f) => sampledImpedanceAt(data, f)[0]),
      );
      expect(ohms[k - 1][0] > 0 && ohms[k][0] > 0 ? least > 0 : least >= 0).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('an open, a short and an active row give finite impedances', () => {
  const data = dataOf('# MA\n0 1 0\n1 0.5 -90\n2 1 180\n3 1.5 180', 'a.s1p');
  expect(magnitude(impedanceOf(data, 1, 0))).toBeGreaterThan(1e12);
  expect(magnitude(impedanceOf(data, 1, 2e9))).toBeLessThan(1e-12);
  expectNear(impedanceOf(data, 1, 3e9), [-10, 0]);
  expect(spaced(0, 3e9, 61).flatMap((f) => impedanceOf(data, 1, f))).toSatisfy((all) => all.every(Number.isFinite));
  expectNear(sampledImpedanceAt(sampledImpedance('the table', [1], [[-50, 0]]), 1), [-50, 0]);
});

test('there is no value outside the data, but for rounding', () => {
  const data = sampledImpedance('the table', [2e9], [[12, -5]]);
  expectNear(sampledImpedanceAt(data, 2e9 * (1 + 1e-15)), [12, -5]);
  for (const frequency of [1.999e9, 2.001e9, NaN])
    expect(() => sampledImpedanceAt(data, frequency)).toThrow(RangeError);
});
