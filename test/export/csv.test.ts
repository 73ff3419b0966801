import { expect, test } from 'vitest';
import { expectCopper, inputOf } from './designs';
import { python, readBack, saved } from './programs';

test("Python's csv finds the width and the impedance from the source to the load", (context) => {
  const input = inputOf();
  const rows = readBack(python(context, 'csv'), 'read_csv.py', [saved('csv', input)]);
  expect(Object.keys(rows[0])).toEqual(['z (mm)', 'width (mm)', 'impedance (ohm)']);
  const edge = (side) => rows.map((row) => [row['z (mm)'], (side * row['width (mm)']) / 2]);
  expectCopper([...edge(1), ...edge(-1).reverse()], input.spec);
  for (const end of [0, -1]) {
    expect(rows.at(end)['impedance (ohm)']).toBeCloseTo(input.design.profile.impedance.at(end), 3);
  }
});
