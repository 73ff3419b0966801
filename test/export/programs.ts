// An export as a file, for an outside program to read.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { exportDesign } from '../../server/src/export';
import { run } from '../support/programs';

export * from '../support/programs';

/** Exports into a folder that lasts as long as the test, and gives the file's path. */
export function saved(context, format, input) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ntl-export-'));
  context.onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const { fileName, text } = exportDesign(format, input);
  fs.writeFileSync(path.join(folder, fileName), text);
  return path.join(folder, fileName);
}

/** Runs a script of the folder `python`, which prints JSON. */
export function readBack(interpreter, script, words, options) {
  const file = path.join(import.meta.dirname, 'python', script);
  return JSON.parse(run(interpreter, ['-B', file, ...words], options).stdout);
}
