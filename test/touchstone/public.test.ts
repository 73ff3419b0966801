// Other people's files, and the impedances that scikit-rf finds in them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { sharedFile } from '../support/shared';
import { dataOf, expectNear, impedanceOf } from './support';

const read = (folder, name) => dataOf(fs.readFileSync(path.join(folder, name), 'utf8'), name);

test('every expected impedance is read within 0.01 %', (context) => {
  const folder = sharedFile(context, 'touchstone');
  const expected = JSON.parse(fs.readFileSync(path.join(folder, 'expected.json'), 'utf8'));
  expect(expected.length).toBeGreaterThan(20);
  for (const { file, port, frequency, impedance } of expected) {
    expectNear(impedanceOf(read(folder, file), port, frequency), impedance, 1e-4);
  }
});

test('every public file is read', (context) => {
  const folder = sharedFile(context, 'touchstone');
  for (const name of fs.readdirSync(folder).filter((name) => /\.(s\dp|ts)$/.test(name))) {
    expect(read(folder, name).frequency.length, name).toBeGreaterThan(0);
  }
});
