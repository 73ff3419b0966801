// An export as a file, for an outside program to read.
import path from 'node:path';
import { exportDesign } from '../../server/src/export';
import { scratch } from '../host/scratch';
import { run } from '../support/programs';

export * from '../support/programs';

/** Exports into a folder that lasts as long as the test, and gives the file's path. */
export function saved(format, input) {
  const { fileName, text } = exportDesign(format, input);
  return scratch({ [fileName]: text })(fileName);
}

/** Runs a script of the folder `python`, which prints JSON. */
export function readBack(interpreter, script, words, options) {
  const file = path.join(import.meta.dirname, 'python', script);
  return JSON.parse(run(interpreter, ['-B', file, ...words], options).stdout);
}
