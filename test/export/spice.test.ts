import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { magnitude, subtract } from '../../server/src/numeric/complex';
import { match } from '../support/specs';
import { DISPERSIVE_BOARD, inputOf, SHAPE, textOf } from './designs';
import { program, run, saved } from './programs';

const STEEP = { length: 0.05, c0: 0, cos: [0.3, -0.5, 0.2, 0.6, -0.4], sin: [-0.2, 0.5, 0.7, -0.3, 0.5], ramp: 0.3 };

/** A 2 V source behind 50 ohm sends a wave of 1 V, so S11 is the input voltage less 1, and S21 the output voltage. */
function simulate(ngspice, file, frequency) {
  const deck = `S-parameters
.include ${path.basename(file)}
V1 drive 0 DC 0 AC 2
R1 drive in 50
X1 in out 0 taper
R2 out 0 50
.control
${frequency.map((f) => `ac lin 1 ${f} ${f}\nwrdata found.txt v(in) v(out)\nset appendwrite`).join('\n')}
quit
.endc
.end
`;
  const { stderr } = run(ngspice, ['-b'], { input: deck, cwd: path.dirname(file) });
  expect(stderr).not.toMatch(/error|warning/i);
  const rows = fs
    .readFileSync(path.join(path.dirname(file), 'found.txt'), 'utf8')
    .trim()
    .split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .map((n) => ({ s11: [n[1] - 1, n[2]], s21: [n[4], n[5]] }));
}

test.for([
  ["the paper's board", {}],
  ['a steep design', { pinned: STEEP }],
  [
    'a thick board with dispersion',
    { board: DISPERSIVE_BOARD, pinned: { ...SHAPE, c0: 0.6 }, targets: [match(2e9, 6e9)] },
  ],
  ['a steep design with dispersion', { board: DISPERSIVE_BOARD, pinned: STEEP }],
])('ngspice finds S11 and S21 within 0.01 for %s', ([, changes], context) => {
  const ngspice = program(context, 'ngspice');
  const input = inputOf(changes);
  const { sweep, scattering } = input.design;
  const rows = Array.from({ length: 7 }, (_, k) => Math.round((k * (scattering.length - 1)) / 6));
  const frequencies = rows.map((row) => sweep.frequency[row]);
  const found = simulate(ngspice, saved(context, 'spice', input), frequencies);
  for (const name of ['s11', 's21']) {
    const distances = rows.map((row, k) => magnitude(subtract(found[k][name], scattering[row][name])));
    expect(Math.max(...distances)).toBeLessThan(0.01);
  }
});

test('the subcircuit has its three nodes, and says what it leaves out', () => {
  const text = textOf('spice', inputOf());
  expect(text).toMatch(/^\.subckt taper source load ground$/m);
  expect(text).toMatch(/^\* It leaves out .*loss/m);
});
