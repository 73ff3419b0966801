import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { synthesize } from '../../server/src/api';
import { BOARD, matcher, spec, TOO_SHORT, UNIFORM } from '../api/specs';
import { posix, scratch } from '../host/scratch';
import { finished, NTL, ntl, start } from './command';

const many = (count, changes) =>
  BOARD + Array.from({ length: count }, (_, n) => matcher(`m${n}`, { load: `${80 + n} ohm`, ...changes })).join('');

test("--json holds the contract's fields in SI units, with a closed form's values", async () => {
  const text = spec({ ...UNIFORM, match: 'match 2 .. 4 GHz { vswr <= 2.1, points: 3 }' });
  const at = scratch({ 'a.ntl': text.replace('mm }', 'mm, dispersion: none }') });
  const { status, stderr, report } = await ntl(at(), 'synth a.ntl --json --no-field');
  const near = (value) => expect.closeTo(value, 5);
  expect([status, stderr]).toEqual([0, '']);
  expect(report).toMatchObject({ format: 1, diagnostics: [] });
  const [result] = report.matchers;
  expect(result).toMatchObject({
    name: 'm',
    model: 'line',
    met: true,
    length: 0.01,
    coefficients: { expand: 'impedance', c0: 0, cos: [], sin: [], ramp: 0 },
    error: near(1 / 3),
    worst: near(1 / 3),
    targets: [{ kind: 'match', from: 2e9, to: 4e9, worst: near(1 / 3), met: true, limits: [{ reached: near(2) }] }],
    points: { frequency: [2e9, 3e9, 4e9], gain: Array(3).fill(near(8 / 9)), load: Array(3).fill([100, 0]) },
  });
  expect([result.profile.z[0], result.profile.z.at(-1), result.profile.impedance[7]]).toEqual([0, 0.01, near(50)]);
  expect(result).not.toHaveProperty('field');
});

test('--json gives the same bytes on every run and with any number of threads, and the API agrees', async () => {
  const text = many(24) + matcher('short', TOO_SHORT);
  const at = scratch({ 'a.ntl': text });
  const first = await ntl(at(), 'synth a.ntl --json --no-field --threads 1');
  for (const threads of ['', '--threads 3']) {
    const { stdout, stderr } = await finished(
      start(`synth a.ntl --json --no-field ${threads}`.trim().split(' '), { cwd: at() }),
    );
    expect([stdout === first.stdout, stderr]).toEqual([true, first.stderr]);
  }
  const { matchers } = synthesize(text, { file: 'a.ntl', field: false, only: ['m23'] });
  expect(JSON.stringify(matchers[0])).toBe(JSON.stringify(first.report.matchers[23]));
});

test('the table gives verdicts, a missed limit exits 1, and the advice comes last', async () => {
  const at = scratch({ 'a.ntl': spec() + matcher('short', TOO_SHORT) });
  const both = fs.openSync(at('both'), 'w');
  const args = [NTL, 'synth', 'a.ntl', '--no-field'];
  const child = spawn(process.execPath, args, { cwd: at(), stdio: [0, both, both], env: { FORCE_COLOR: '0' } });
  expect(await once(child, 'close')).toEqual([1, null]);
  fs.closeSync(both);
  const text = fs.readFileSync(at('both'), 'utf8');
  expect(text).toMatch(/^m +✓ met[^]*return loss >= 20 dB +✓[^]*^short +✗ missed[^]*return loss >= 20 dB +✗/m);
  expect(text).toMatch(/^matcher .* verdict\nm .*✓ met\nshort .*✗ missed\n\na\.ntl:16:\d+: warning: [^]*\d mm meets/m);
});

test('--only chooses matchers, and the exit status is theirs', async () => {
  const at = scratch({ 'a.ntl': spec() + matcher('short', TOO_SHORT) + matcher('last') });
  const { status, report } = await ntl(at(), 'synth a.ntl --only last,m --json --no-field');
  expect([status, report.matchers.map(({ name }) => name)]).toEqual([0, ['m', 'last']]);
});

test('a limit that is met at the points and missed between them exits 1', async () => {
  // A half-wave line of another impedance is transparent at each multiple of that frequency: here 3 and 6 GHz.
  const changes = {
    ...UNIFORM,
    load: '50 ohm',
    length: '49.965 mm',
    match: 'match 3 .. 6 GHz { gamma <= 0.05, points: 2 }',
  };
  const text = spec({ ...changes, pinned: '{ length: 49.965 mm, c0: 0.5, cos: [], sin: [], ramp: 0 }' });
  const { status, report } = await ntl(
    scratch({ 'a.ntl': text.replace('3.5', '1') })(),
    'synth a.ntl --json --no-field',
  );
  expect(status).toBe(1);
  expect(report.matchers[0].error).toBeLessThan(1e-3);
  expect(report.matchers[0].worst).toBeCloseTo(Math.tanh(0.5), 4);
});

test('a field check that disagrees is a warning, which fails only with --strict', async () => {
  // A short, very wide patch: the line model takes it for more capacitance than it has.
  const patch = { length: '3 mm', harmonics: 0, load: '50 ohm', width: '1 mm .. 20 mm' };
  const pinned = '{ length: 3 mm, c0: 3.2, cos: [], sin: [], ramp: 0 }';
  const text = (limit) => spec({ ...patch, pinned, match: `match 4 GHz ${limit}` });
  const [{ worst, field }] = synthesize(text('')).matchers;
  const between = (worst + field.worst) / 2;
  const limit = worst < field.worst ? `{ gamma <= ${between} }` : `\n  reject 4.001 GHz { gamma >= ${between} }`;
  const at = scratch({ 'a.ntl': text(limit) });
  const { status, report } = await ntl(at(), 'synth a.ntl --json');
  expect([status, report.matchers[0].met, report.matchers[0].field.met]).toEqual([0, true, false]);
  const strict = await ntl(at(), 'synth a.ntl --strict');
  expect(strict.status).toBe(1);
  expect(strict.stdout).toMatch(/missed in the field[^]*line model +field solver[^]*✓.*✗/);
  expect(strict.stderr).toMatch(/warning: /);
});

test('a closed output pipe ends quietly, with the true status', async () => {
  const child = start(['synth', 'a.ntl', '--json', '--no-field'], { cwd: scratch({ 'a.ntl': many(3) })() });
  child.stdout.destroy();
  expect(await finished(child)).toMatchObject({ status: 0, stderr: '' });
});

test.runIf(process.platform === 'linux')('output that cannot be written is an error', async () => {
  const at = scratch({ 'a.ntl': spec() });
  const child = spawn('sh', ['-c', '"$0" "$1" synth a.ntl --no-field >/dev/full', process.execPath, NTL], {
    cwd: at(),
  });
  expect(await finished(child)).toMatchObject({ status: 2, stderr: expect.stringContaining('the disk is full') });
});

test.runIf(posix)('Ctrl+C ends a long run at once', async () => {
  const child = start(['synth', 'a.ntl', '--no-field', '--threads=2'], {
    cwd: scratch({ 'a.ntl': many(2000, { harmonics: 8, match: 'match 2 .. 4 GHz' }) })(),
  });
  child.stdout.once('data', () => child.kill('SIGINT'));
  const { signal, stdout } = await finished(child);
  expect(signal).toBe('SIGINT');
  expect(stdout).not.toContain('m1999');
});
