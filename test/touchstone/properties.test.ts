import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, divide, magnitude, multiply, ONE, scale, subtract } from '../../server/src/numeric/complex';
import { readTouchstone } from '../../server/src/rf/touchstone';
import { dataOf, expectNear, impedanceOf } from './support';

const RUNS = { seed: Number(process.env.NTL_SEED ?? 1), numRuns: Number(process.env.NTL_RUNS ?? 300) };

const impedance = fc.tuple(fc.integer({ min: 1, max: 300 }), fc.integer({ min: -300, max: 300 }));
const sum = (values) => values.reduce(add, [0, 0]);
const invert = (value) => divide(ONE, value);

/** A star: each port has an arm to one node, which has a leg to ground. All its matrices have closed forms. */
const stars = fc.integer({ min: 1, max: 6 }).chain((ports) =>
  fc.record({
    references: fc.array(fc.constantFrom(50, 75, 1, 12.5), { minLength: ports, maxLength: ports }),
    rows: fc.uniqueArray(
      fc.record({
        megahertz: fc.integer({ min: 0, max: 99999 }),
        arms: fc.array(impedance, { minLength: ports, maxLength: ports }),
        leg: impedance,
      }),
      { minLength: 1, maxLength: 4, selector: (row) => row.megahertz },
    ),
  }),
);

const forms = fc.record({
  version: fc.constantFrom(1, 2),
  parameter: fc.constantFrom('S', 'Z', 'Y', 'H', 'G'),
  format: fc.constantFrom('RI', 'MA', 'DB'),
  unit: fc.constantFrom(['Hz', 1e6], ['kHz', 1e3], ['MHz', 1], ['GHz', 1e-3]),
  matrix: fc.constantFrom('Full', 'Lower', 'Upper'),
  order: fc.constantFrom('12_21', '21_12'),
  optionOrder: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  space: fc.constantFrom(' ', '\t', '   ', '\u00a0'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r', ' ! note\n', '\n\n'),
  decimal: fc.constantFrom('.', ','),
  letters: fc.constantFrom('toString', 'toUpperCase', 'toLowerCase'),
  noise: fc.boolean(),
  named: fc.boolean(),
});

function seenInto({ arms, leg }, references, port) {
  const others = arms.flatMap((arm, k) => (k === port ? [] : [invert(add(arm, [references[k], 0]))]));
  return add(arms[port], invert(sum([invert(leg), ...others])));
}

function matrixOf({ arms, leg }, references, parameter) {
  const each = (entry) => arms.map((_, i) => arms.map((_, j) => entry(i, j)));
  const admittances = (branches) => {
    const y = branches.map(invert);
    const node = sum([invert(leg), ...y]);
    return each((i, j) => subtract(i === j ? y[i] : [0, 0], divide(multiply(y[i], y[j]), node)));
  };
  if (parameter === 'Y') return admittances(arms);
  if (parameter === 'S') {
    const y = admittances(arms.map((arm, k) => add(arm, [references[k], 0])));
    return each((i, j) => subtract([+(i === j), 0], scale(y[i][j], 2 * Math.sqrt(references[i] * references[j]))));
  }
  const z = each((i, j) => (i === j ? add(arms[i], leg) : leg));
  if (parameter === 'Z') return z;
  const determinant = subtract(multiply(z[0][0], z[1][1]), multiply(leg, leg));
  const minusLeg = scale(leg, -1);
  const [entries, pivot] =
    parameter === 'H' ? [[determinant, leg, minusLeg, ONE], z[1][1]] : [[ONE, minusLeg, leg, determinant], z[0][0]];
  return each((i, j) => divide(entries[2 * i + j], pivot));
}

/** The file's text and name, and the references that it states. Version 1 has one reference for all ports. */
function written(star, form) {
  const ports = star.references.length;
  const v2 = form.version === 2;
  const references = star.references.map((own) => (v2 ? own : star.references[0]));
  const parameter = ports !== 2 && 'HG'.includes(form.parameter) ? 'S' : form.parameter;
  const matrix = v2 && !'HG'.includes(parameter) ? form.matrix : 'Full';
  const words = (numbers) => numbers.map((n) => n.toExponential(15).replace('.', form.decimal)).join(form.space);
  const pair = (value) => {
    if (form.format === 'RI') return value;
    const size = magnitude(value);
    return [form.format === 'DB' ? 20 * Math.log10(size) : size, (Math.atan2(value[1], value[0]) * 180) / Math.PI];
  };
  // Each entry of version 1 is divided by R to the power of its unit of ohms.
  const ohms = (i, j) => ({ S: 0, Z: 1, Y: -1, H: 1 - i - j, G: i + j - 1 })[parameter];
  const options = [form.unit[0], parameter, form.format, `R ${v2 ? 50 : references[0]}`];
  const lines = [`# ${form.optionOrder.map((k) => options[k]).join(form.space)}`];
  if (v2) {
    lines.unshift('[Version] 2.0');
    lines.push(`[Number of Ports] ${ports}`, ...(ports === 2 ? [`[Two-Port Data Order] ${form.order}`] : []));
    lines.push(`[Number of Frequencies] ${star.rows.length}`, '[Reference]', words(references));
    lines.push(`[Matrix Format] ${matrix}`, '[Network Data]');
  }
  for (const row of star.rows) {
    const p = matrixOf(row, references, parameter);
    const transposed = ports === 2 && (!v2 || form.order === '21_12');
    const matrixRows = p.map((_, i) =>
      [...p.keys()]
        .filter((j) => matrix === 'Full' || (matrix === 'Lower' ? j <= i : j >= i))
        .flatMap((j) => pair(scale(transposed ? p[j][i] : p[i][j], v2 ? 1 : references[0] ** -ohms(i, j)))),
    );
    const wrapped =
      ports <= 2 ? [matrixRows.flat()] : matrixRows.flatMap((numbers) => [numbers.slice(0, 8), numbers.slice(8)]);
    wrapped[0].unshift(row.megahertz * form.unit[1]);
    lines.push(...wrapped.map(words));
  }
  if (ports === 2 && form.noise) lines.push(...(v2 ? ['[Noise Data]'] : []), words([0, 0.7, 0.6, 69, 0.4]));
  if (v2) lines.push('[End]');
  return { text: lines.join(form.lineEnd)[form.letters](), name: form.named ? `a.s${ports}p` : 'a.ts', references };
}

test('a network written in any form reads back the same', () => {
  const property = fc.property(stars, forms, (star, form) => {
    const { text, name, references } = written(star, form);
    const data = dataOf(text, name);
    expect(data.ports).toBe(references.length);
    expect([...data.frequency]).toEqual(star.rows.map((row) => row.megahertz * 1e6).sort((a, b) => a - b));
    for (const row of star.rows) {
      references.forEach((_, port) => {
        expectNear(impedanceOf(data, port + 1, row.megahertz * 1e6), seenInto(row, references, port), 1e-7);
      });
    }
  });
  fc.assert(property, RUNS);
});

const insertions = fc.oneof(
  fc.constantFrom('', '\n', ' ', '!', '#', '[', '-', 'e', 'e300', 'e-320', '0', '\0', ' -inf ', '\n[Reference]'),
  fc.constantFrom('\n! Port Impedance 0 0', '\n[Number of Ports] 999999999\n', '\n[Noise Data]\n', ' R (1-1j) '),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const mutations = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 2, 22, 1e4), insertions), { maxLength: 4 });

test('mutated text gives an error on one of its lines, or finite impedances', () => {
  const property = fc.property(stars, forms, mutations, (star, form, changes) => {
    const clean = written(star, form);
    const text = changes.reduce((before, [seed, removed, inserted]) => {
      const at = seed % (before.length + 1);
      return before.slice(0, at) + inserted + before.slice(at + removed);
    }, clean.text);
    const { data, error } = readTouchstone(text, clean.name);
    if (error) {
      expect(error.line).toBeGreaterThanOrEqual(1);
      expect(error.line).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
      expect(error.message).toMatch(/^\P{C}{10,150}$/u);
      return;
    }
    data.frequency.forEach((frequency, row) => {
      const before = data.frequency[row - 1] ?? frequency;
      expect(row === 0 || before < frequency).toBe(true);
      for (const at of [frequency, before / 2 + frequency / 2]) {
        expect(impedanceOf(data, data.ports, at).every(Number.isFinite)).toBe(true);
      }
    });
  });
  fc.assert(property, { ...RUNS, numRuns: 3 * RUNS.numRuns });
});
