import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { diskFiles, readFile } from '../../server/src/host/disk';
import { CEILINGS } from '../../server/src/spec/ceilings';
import { posix, scratch } from './scratch';

test('a file is read up to its ceiling, and no further', () => {
  const at = scratch({ fits: ' '.repeat(CEILINGS.specBytes), large: ' '.repeat(CEILINGS.specBytes + 1) });
  expect(readFile(at('fits'), 'spec').text).toHaveLength(CEILINGS.specBytes);
  expect(readFile(at('large'), 'spec').problem).toMatch(/larger than 1 MiB/);
  expect(readFile(at('large'), 'data').text).toHaveLength(CEILINGS.specBytes + 1);
});

test('each thing that is not a text file is named', () => {
  const at = scratch({ 'picture.png': Buffer.from('89504e470d0a1a0a0000000d49484452'.padEnd(99, '1'), 'hex') });
  expect(readFile(at(), 'spec').problem).toBe('it is a folder');
  expect(readFile(at('picture.png'), 'data').problem).toMatch(/not plain text, since line 3/);
  expect(readFile(at('nothing'), 'data').problem).toBe('it does not exist');
  expect(readFile(at('a\0b'), 'data').problem).toMatch(/character/);
});

test.runIf(posix)('a pipe with no writer and an endless device are refused at once', () => {
  const at = scratch();
  execFileSync('mkfifo', [at('pipe')]);
  fs.symlinkSync('/dev/zero', at('zero.s1p'));
  for (const name of ['pipe', 'zero.s1p']) expect(readFile(at(name), 'data').problem).toMatch(/device or a pipe/);
});

test.runIf(process.platform === 'linux')('a name that only Windows or macOS would find gets a hint', () => {
  const at = scratch({ 'Antenna.S1P': '', 'cafe\u0301.s1p': '' });
  expect(readFile(at('antenna.s1p'), 'data').hint).toContain('"Antenna.S1P"');
  expect(readFile(at('caf\u00e9.s1p'), 'data').hint).toContain('accents');
});

test('paths are relative to the spec, with either slash', () => {
  const spec = path.resolve('boards/a.ntl');
  expect(diskFiles.resolve(spec, '..\\load data\\é.s1p')).toBe(path.resolve('load data/é.s1p'));
  expect(diskFiles.resolve(spec, './x/../a.ntl')).toBe(spec);
});
