import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder that lasts for the running test, holding `files`. Returns a function that gives paths in it. */
export function scratch(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ntl-test-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name = '') => path.join(folder, name);
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), contents);
  }
  return at;
}

/** For tests of pipes, devices, links, permissions and signals. */
export const posix = process.platform !== 'win32';
