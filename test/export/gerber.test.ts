import fs from 'node:fs';
import { expect, test } from 'vitest';
import { expectCopper, inputOf } from './designs';
import { program, run, saved } from './programs';

test('gerbv finds one closed region, and has no complaint', (context) => {
  const gerbv = program(context, 'gerbv');
  const input = inputOf({ boardName: 'époxy' });
  const file = saved('gerber', input);
  const copy = `${file}.copy`;
  expect(run(gerbv, ['--export=rs274x', `--output=${copy}`, file]).stderr).toBe('');

  // gerbv writes what it has understood in its own form, in inches.
  const text = fs.readFileSync(copy, 'utf8');
  expect(text).toContain('%MOIN*%');
  const unit = 25.4 / 10 ** Number(/%FSLAX\d(\d)/.exec(text)[1]);
  const regions = text.match(/G36\*[^]*?G37\*/g);
  expect(regions).toHaveLength(1);
  const points = [...regions[0].matchAll(/X(-?\d+)Y(-?\d+)D0[12]/g)].map(([, x, y]) => [x * unit, y * unit]);
  expect(points.at(-1)).toEqual(points[0]);
  expectCopper(points.slice(1), input.spec);
});
