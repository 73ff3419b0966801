import fs from 'node:fs';
import path from 'node:path';
import type { Files } from '../language/files';
import { Lines } from '../language/lines';
import { CEILINGS } from '../spec/ceilings';
import { decode, type DecodedText } from './decode';
import { codeOf, reasonOf } from './systemError';

/** `problem` is a clause about the file, to follow "Cannot read <name>: ". It never quotes the file. */
export type Unreadable = { problem: string; hint?: string };

/** Names are absolute paths. A backslash in a spec separates folders on every system. */
export const diskFiles: Files = {
  resolve: (from, written) => path.resolve(path.dirname(from), written.replaceAll('\\', '/')),
  read: readFile,
};

/** Reads a regular text file no larger than its ceiling. It never throws, and never waits on a pipe or a device. */
export function readFile(file: string, kind: 'spec' | 'data'): DecodedText | Unreadable {
  const ceiling = kind === 'spec' ? CEILINGS.specBytes : CEILINGS.dataBytes;
  try {
    const stats = fs.statSync(file);
    if (stats.isDirectory()) return { problem: 'it is a folder' };
    if (!stats.isFile()) return { problem: 'it is a device or a pipe', hint: 'Save its contents as a file first.' };
    const bytes = stats.size > ceiling ? undefined : readAtMost(file, stats.size, ceiling);
    if (!bytes) return { problem: `it is larger than ${ceiling / 2 ** 20} MiB, the limit for a ${kind} file` };
    const decoded = decode(bytes);
    const zero = decoded.text.indexOf('\0');
    if (zero < 0) return decoded;
    const { line } = new Lines(decoded.text).positionOf(zero);
    return {
      problem: `it is not plain text, since line ${line} holds a zero byte`,
      hint: 'Save it as plain text in UTF-8, UTF-16 or Windows-1252.',
    };
  } catch (error) {
    return { problem: reasonOf(error), hint: codeOf(error) === 'ENOENT' ? lookalikeHint(file) : undefined };
  }
}

/** The path with every link followed, as far as the path exists. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const folder = path.dirname(path.normalize(file));
    return folder === file ? file : path.join(realPath(folder), path.basename(file));
  }
}

/** The file may have grown since `expected` was its size. */
function readAtMost(file: string, expected: number, ceiling: number): Buffer | undefined {
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    let buffer = Buffer.allocUnsafe(expected + 4096);
    for (let filled = 0; filled <= ceiling;) {
      if (filled === buffer.length) buffer = Buffer.concat([buffer], 2 * filled);
      const count = fs.readSync(descriptor, buffer, filled, buffer.length - filled, null);
      if (count === 0) return buffer.subarray(0, filled);
      filled += count;
    }
    return undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Windows and macOS forgive a name's letter case and the form of its accents. Linux, where CI runs, does not. */
function lookalikeHint(file: string): string | undefined {
  const plain = (name: string): string => name.normalize().toLowerCase();
  const wanted = path.basename(file);
  try {
    const found = fs.readdirSync(path.dirname(file)).find((name) => name !== wanted && plain(name) === plain(wanted));
    return found && `Did you mean "${found}"? Letter case and the encoding of accents matter on this system.`;
  } catch {
    return undefined;
  }
}
