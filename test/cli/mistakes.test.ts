import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { diagnosticText } from '../../server/src/cli/diagnosticText';
import { BOARD, matcher, spec } from '../api/specs';
import { posix, scratch } from '../host/scratch';
import { ntl } from './command';

/** Each with the line that is wrong. */
const MISTAKES = {
  'missing-unit': [spec({ length: '40' }), 6],
  'wrong-unit': [spec({ length: '40 GHz' }), 6],
  'misspelt-key': [spec().replace('harmonics', 'harmonixs'), 7],
  'unknown-name': [spec({ load: 'antenna' }), 5],
  'decimal-comma': [spec({ length: '40,5 mm' }), 6],
  'negative-length': [spec({ length: '-40 mm' }), 6],
  'infinite-length': [spec({ length: '1e999 mm' }), 6],
  'divided-by-zero': [spec({ length: '40 mm / 0' }), 6],
  'reversed-band': [spec({ match: 'match 4 GHz .. 2 GHz' }), 8],
  'reversed-width': [spec({ width: '5 mm .. 1 mm' }), 8],
  'fractional-n': [spec({ harmonics: 2.5 }), 7],
  'er-below-one': [spec().replace('3.5', '0.5'), 1],
  'reactive-source': [spec({ source: 'C(1 pF)' }), 4],
};

test.each(['synth', 'check'])('ntl %s exits 2 on a wrong spec, with one error on its line', async (command) => {
  const entries = Object.entries(MISTAKES).map(([name, [text, line]]) => ({ file: `${name}.ntl`, text, line }));
  const at = scratch(Object.fromEntries(entries.map(({ file, text }) => [file, text])));
  const { status, stdout, stderr, report } = await ntl(at(), [command, '--json', ...entries.map(({ file }) => file)]);
  expect(status).toBe(2);
  expect(report.matchers).toEqual([]);
  expect(report.diagnostics).toMatchObject(entries.map(({ file, line }) => ({ file, line, severity: 'error' })));
  expect(stdout + stderr).not.toMatch(/NaN|undefined|null/);
});

test('an error shows its source line, a caret and a hint, on standard error alone', async () => {
  const { status, stdout, stderr } = await ntl(scratch({ 'a.ntl': spec({ length: '40' }) })(), 'synth a.ntl');
  expect([status, stdout]).toEqual([2, '']);
  const [heading, source, caret, hint] = stderr.split('\n');
  expect(heading).toMatch(/^a\.ntl:6:11: error: .* \[missing-unit\]$/);
  expect([source, caret]).toEqual(['  6 |   length: 40', '    |           ^^']);
  expect(hint).toMatch(/^ {4}hint: .*40 mm/);
});

test('a bad file does not hide the results of a good one', async () => {
  const at = scratch({ 'bad.ntl': spec({ length: '40' }), 'good.ntl': spec() });
  const { status, report } = await ntl(at(), 'synth bad.ntl absent.ntl good.ntl --json --no-field');
  expect(status).toBe(2);
  expect(report.diagnostics.map(({ code }) => code)).toEqual(['missing-unit', 'unreadable-file']);
  expect(report.matchers).toMatchObject([{ file: 'good.ntl', met: true }]);
});

test('nothing to synthesise is an error, but a file of boards beside a spec is not', async () => {
  const at = scratch({ 'boards.ntl': BOARD, 'a.ntl': `import "boards.ntl"\n${matcher()}` });
  expect((await ntl(at(), 'synth boards.ntl --json')).report.diagnostics).toMatchObject([{ code: 'no-matcher' }]);
  expect((await ntl(at(), 'synth boards.ntl a.ntl --no-field')).status).toBe(0);
  const { status, stderr } = await ntl(at(), 'synth a.ntl --only n');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/no matcher named "n"[^]*matchers are m\./)]);
});

test('a broken data file is named with its line, and is not quoted', async () => {
  const at = scratch({
    'rf/a.ntl': spec({ load: 'touchstone("data/load.s1p")' }),
    'rf/data/load.s1p': '# GHz S RI R 50\n1 0.1 0.1\n5 oops 0.123456\n',
  });
  const { status, stderr, report } = await ntl(at(), 'check rf/a.ntl --json');
  expect(status).toBe(2);
  expect(report.diagnostics).toMatchObject([{ file: 'rf/a.ntl', line: 5, cause: { line: 3 } }]);
  expect(stderr).toMatch(/cause: rf.data.load\.s1p:3/);
  expect(stderr).not.toContain('0.123456');
});

test.runIf(posix)('a pipe or a device is refused, as a spec, an import or a data file', async () => {
  const at = scratch({ 'import.ntl': `import "pipe"\n${spec()}`, 'data.ntl': spec({ load: 'touchstone("z.s1p")' }) });
  execFileSync('sh', ['-c', 'mkfifo pipe && ln -s /dev/zero z.s1p'], { cwd: at() });
  const { status, report } = await ntl(at(), 'synth pipe /dev/zero import.ntl data.ntl --json');
  expect(status).toBe(2);
  expect(report.diagnostics).toMatchObject(Array(4).fill({ message: expect.stringMatching(/device or a pipe/) }));
});

const rendered = (source, column, endColumn) => {
  const diagnostic = { file: 'a', line: 1, column, endLine: 1, endColumn, severity: 'error', code: 'c', message: 'm' };
  return diagnosticText(diagnostic, source, (_, text) => text).split('\n');
};

test('the caret stays under its word after tabs, wide signs and on a very long line', () => {
  for (const before of ['\t\t', '/* e\u0301 */ ', 'x'.repeat(5000)]) {
    const [, source, caret] = rendered(`${before}word ${'y'.repeat(5000)}`, before.length + 1, before.length + 5);
    expect(source.length).toBeLessThan(140);
    expect(caret.slice(source.normalize().indexOf('word'))).toBe('^^^^');
  }
  expect(rendered('天線 word', 4, 8)[2]).toBe('    |      ^^^^');
});

test("a spec's control characters do not reach the terminal", () => {
  expect(rendered('a \x1b[2J\x07', 1, 2)[1]).toBe('  1 | a \ufffd[2J\ufffd');
});
