// Makes a release's calls with the built command. The recorder and the test share it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const RELEASED = path.join(import.meta.dirname, 'released');
const NTL = path.join(import.meta.dirname, '../../dist/ntl.js');

/** Each call's name and its arguments, from the release's calls.txt. */
export function callsOf(release) {
  const lines = fs.readFileSync(path.join(RELEASED, release, 'calls.txt'), 'utf8').split('\n');
  return lines.filter((line) => /^[\w-]+: /.test(line)).map((line) => [line.split(':')[0], line.split(' ').slice(2)]);
}

export function outputFile(release, name) {
  return path.join(RELEASED, release, 'outputs', `${name}.json`);
}

/** Runs in a copy of the release's inputs. `written` names the files that the call made or changed. */
export function makeCall(release, args) {
  const inputs = path.join(RELEASED, release, 'inputs');
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'ntl-release-'));
  try {
    fs.cpSync(inputs, cwd, { recursive: true });
    const { status, stdout } = spawnSync(process.execPath, [NTL, ...args], {
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const contents = (folder, name) =>
      fs.existsSync(path.join(folder, name)) && fs.readFileSync(path.join(folder, name), 'latin1');
    const written = fs
      .readdirSync(cwd, { recursive: true })
      .filter((name) => fs.statSync(path.join(cwd, name)).isFile() && contents(cwd, name) !== contents(inputs, name));
    const report = args.includes('--json') ? JSON.parse(stdout) : undefined;
    return { status, written: written.map((name) => name.replaceAll('\\', '/')).sort(), report };
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}
