import { expect, test } from 'vitest';
import { singularPotential, Slab } from '../../server/src/field/green';
import { Kernels } from '../../server/src/field/kernels';
import { rationalThrough, sweepAdaptively } from '../../server/src/field/rational';
import { add, divide, fromPolar, magnitude, subtract } from '../../server/src/numeric/complex';
import { evenlySpaced } from '../../server/src/numeric/grids';

function besselJ0(x, y) {
  const kernels = new Kernels();
  const row = kernels.reserve(2);
  kernels.run.besselRow(row, kernels.hold([[x, y]]), kernels.hold([[1, 0]]), 1, 1);
  return [...kernels.numbers(row, 2)];
}

test.each([
  [0.5, 0],
  [11.9, 1],
  [12.1, 2],
  [80, 0.5],
])('J0(%d + %dj) is the mean of cos(z sin t)', (x, y) => {
  let mean = [0, 0];
  for (let n = 0; n < 200; n++) {
    const sine = Math.sin((Math.PI * n) / 200);
    mean = add(mean, [
      (Math.cos(x * sine) * Math.cosh(y * sine)) / 200,
      (-Math.sin(x * sine) * Math.sinh(y * sine)) / 200,
    ]);
  }
  expect(magnitude(subtract(besselJ0(x, y), mean))).toBeLessThan(1e-9);
});

test('in air both potentials are those of a source and its image', () => {
  const [slab, k] = [new Slab(1, 0, 300, 0.01, 0.2), 0.15];
  const potentials = slab.dynamicPart(k);
  slab.distances.forEach((distance, i) => {
    if (i === 0) return;
    const wave = (r) => fromPolar(1 / (4 * Math.PI * r), -k * r);
    const exact = subtract(wave(distance), wave(Math.hypot(distance, 2)));
    for (const rest of [0, 2].map((part) => potentials.slice(4 * i + part))) {
      const error = subtract(add(rest, [singularPotential(distance), 0]), exact);
      expect(magnitude(error) / magnitude(exact)).toBeLessThan(1e-3);
    }
  });
});

test('the static scalar potential is the series of images', () => {
  const [er, slab] = [9.8, new Slab(9.8, 0, 20, 0.01, 0.1)];
  const ratio = (er - 1) / (er + 1);
  slab.distances.forEach((distance, i) => {
    if (i === 0) return;
    let images = 1 / distance;
    for (let n = 1; n < 200; n++) images -= ((1 + ratio) * (-ratio) ** (n - 1)) / Math.hypot(distance, 2 * n);
    const found = slab.scalarShare * singularPotential(distance) + slab.regularScalar[i];
    expect(found).toBeCloseTo(images / (2 * Math.PI * (er + 1)), 7);
  });
});

test('a sweep finds a narrow resonance beside a delay from few samples', () => {
  const valuesAt = (f) => {
    const ringing = divide([0, 0.002], [f - 3.21, 0.002]);
    return [add(fromPolar(0.5, -4 * f), ringing), subtract(fromPolar(1, -2 * f), ringing), ringing];
  };
  const sampleAt = (frequency) => ({ frequency, values: valuesAt(frequency) });
  const { samples, at, settled } = sweepAdaptively({ min: 1, max: 5 }, sampleAt, { first: 6, tolerance: 1e-4 });
  expect(settled).toBe(true);
  expect(samples.length).toBeLessThan(25);
  for (const f of evenlySpaced(1, 5, 2001)) expect(magnitude(subtract(at(f)[0], valuesAt(f)[0]))).toBeLessThan(1e-3);
});

test('a fit of constant functions is that constant', () => {
  const values = [
    [0, 0],
    [1, 0],
    [0, 0],
  ];
  const fit = rationalThrough([1, 2, 3, 4, 5].map((frequency) => ({ frequency, values })));
  expect(magnitude(subtract(fit(2.5)[1], [1, 0]))).toBeLessThan(1e-12);
});
