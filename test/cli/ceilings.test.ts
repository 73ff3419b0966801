import { expect, test } from 'vitest';
import { scratch } from '../host/scratch';
import { ntl } from './command';
import { pastCeilings } from './pastCeilings.mjs';

test('each input past a ceiling is a clear error, in a small heap', async () => {
  const inputs = Object.entries(pastCeilings(0.1));
  const files = inputs.flatMap(([name, [, make]]) =>
    Object.entries(make()).map(([file, text]) => [`${name}/${file}`, text]),
  );
  const args = ['synth', '--json', ...inputs.map(([name]) => `${name}/a.ntl`)];
  const run = await ntl(scratch(Object.fromEntries(files))(), args, { NODE_OPTIONS: '--max-old-space-size=350' });
  expect([run.status, run.report.matchers]).toEqual([2, []]);
  expect(run.stderr.length).toBeLessThan(100_000);
  for (const [name, [explanation]] of inputs) {
    const error = run.report.diagnostics.find(({ file, severity }) => file === `${name}/a.ntl` && severity === 'error');
    expect(error.message, name).toMatch(explanation);
  }
});
