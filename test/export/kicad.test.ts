import { expect, test } from 'vitest';
import { expectCopper, inputOf, SHAPE, textOf } from './designs';
import { python, readBack, saved } from './programs';

test('the tags begin "net tie" in a file old enough for every KiCad to read them so', () => {
  const text = textOf('kicad', inputOf());
  // KiCad's LEGACY_NET_TIES: the last version of the format in which tags mark a net tie.
  expect(Number(/\(version (\d+)\)/.exec(text)[1])).toBeLessThanOrEqual(20220815);
  expect(text).toContain('(tags "net tie');
});

test.for([
  ['ends near the width of the feeds', { loadFeed: { kind: 'width', value: 0.6e-3 } }],
  ['a wide end and a thin one', { name: 'entrée', pinned: { ...SHAPE, c0: 2.2, ramp: -3.5 } }],
])('KiCad loads a net tie with %s, and a board with a track to each pad passes DRC', ([, changes], context) => {
  const input = inputOf(changes);
  const { spec, design } = input;
  const found = readBack(python(context, 'pcbnew'), 'read_kicad.py', [saved('kicad', input)]);
  expect(found).toMatchObject({ value: spec.name, netTie: true, maskOpenings: 0, courtyards: 1 });
  expect(found.copper).toHaveLength(1);
  expectCopper(found.copper[0], spec);

  // Each pad is as wide as its feed, and lies outside the line, touching it.
  const [source, load] = found.pads;
  expect(found.pads.map(({ number }) => number)).toEqual(['1', '2']);
  expect(source.width).toBeCloseTo(1000 * design.copper.sourceFeed, 5);
  expect(load.width).toBeCloseTo(1000 * design.copper.loadFeed, 5);
  for (const overlap of [source.x + source.length / 2, 1000 * design.length - load.x + load.length / 2]) {
    expect(overlap).toBeGreaterThan(0);
    expect(overlap).toBeLessThan(1e-3);
  }
  expect(found.report).toMatch(/Found 0 DRC violations[^]*Found 0 unconnected pads[^]*Found 0 Footprint errors/);
  expect(found.pourDistance).toBeGreaterThan(1000 * (design.copper.widest.width / 2 + 2.9 * spec.board.height));
});
