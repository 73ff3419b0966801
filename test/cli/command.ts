import { spawn } from 'node:child_process';
import path from 'node:path';
import { expect } from 'vitest';
import { expectValidReport } from '../api/schema';

export const NTL = path.join(import.meta.dirname, '../../dist/ntl.js');

export function start(args, { cwd, env } = {}) {
  return spawn(process.execPath, [NTL, ...args], { cwd, env: { ...process.env, FORCE_COLOR: '', ...env } });
}

/** Collects a started command's output, which must never hold a stack trace. */
export async function finished(child) {
  const texts = { stdout: '', stderr: '' };
  for (const name of Object.keys(texts)) child[name].setEncoding('utf8').on('data', (text) => (texts[name] += text));
  const [status, signal] = await new Promise((resolve) => child.on('close', (...ending) => resolve(ending)));
  expect(texts.stderr).not.toMatch(/^\s+at .*:\d+:\d+\)?$|internal-error/m);
  return { status, signal, ...texts };
}

/** Runs the built command in a folder. With `--json`, its output is checked against the schema and given as `report`. */
export async function ntl(cwd, line, env) {
  const args = Array.isArray(line) ? line : line.split(' ').filter(Boolean);
  const run = await finished(start(args, { cwd, env }));
  return { ...run, report: args.includes('--json') ? expectValidReport(JSON.parse(run.stdout)) : undefined };
}
