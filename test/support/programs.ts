// Outside programs that tests run. `npm run test:readers` sets NTL_READERS=all.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { skip } from './shared';

const ALL = process.env.NTL_READERS === 'all';
/** Debian's packages are for its own Python, which need not be the first on the path. */
const PYTHONS = ['/usr/bin/python3', 'python3'];

export function slow(context) {
  if (!ALL) skip(context, 'it is slow; "npm run test:readers" runs it');
}

/** The program's path. Without it the test skips, or fails if all readers are asked for. */
export function program(context, name) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find(fs.existsSync) ?? missing(context, name);
}

/** A Python that has the module. */
export function python(context, module) {
  const probe = `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${module}"))`;
  const found = PYTHONS.find((command) => spawnSync(command, ['-c', probe]).status === 0);
  return found ?? missing(context, `Python's ${module}`);
}

/** Runs a program that must succeed. */
export function run(command, words, options = {}) {
  const result = spawnSync(command, words, { encoding: 'utf8', maxBuffer: 1 << 26, ...options });
  expect(result.status, `${result.stdout}\n${result.stderr}`.slice(-3000)).toBe(0);
  return result;
}

function missing(context, what) {
  if (ALL) throw new Error(`${what} is not installed. docs/exports.md lists the packages.`);
  skip(context, `${what} is not installed`);
}
