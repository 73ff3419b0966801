import fs from 'node:fs';
import path from 'node:path';
import { readFile, realPath } from '../host/disk';
import type { Files, ReadResult } from '../language/files';
import { baseOf, pathOf, resolveUri } from './uris';

const RESTRICTED = {
  problem: 'it is outside the workspace, which is in Restricted Mode',
  hint: 'Copy the file into the workspace, or trust the workspace.',
};
const NOT_ON_DISK = { problem: 'it is not on a disk', hint: 'Save the spec and the files that it uses in a folder.' };

/** The files that specs use: an open one as the editor has it, any other from the disk. It notices when they change. */
export class EditorFiles implements Files {
  /** The workspace's folders. */
  folders: string[] = [];
  trusted = true;
  private readonly known = new Map<string, { stamp: string; kind: string; result: ReadResult }>();
  private readonly changed = new Set<string>();

  constructor(private readonly openText: (file: string) => string | undefined) {}

  resolve(from: string, written: string): string {
    return resolveUri(this.folderFor(from), written);
  }

  folderFor(file: string): string {
    return baseOf(file, this.folders[0]);
  }

  read(file: string, kind: 'spec' | 'data'): ReadResult {
    const text = kind === 'spec' && this.mayRead(file) ? this.openText(file) : undefined;
    return text === undefined ? this.readDisk(file, kind) : { text };
  }

  /** An unchanged file is not read again, so typing stays quick beside a large data file. */
  readDisk(file: string, kind: 'spec' | 'data'): ReadResult {
    const onDisk = pathOf(file);
    if (onDisk === undefined) return NOT_ON_DISK;
    if (!this.mayRead(file)) return RESTRICTED;
    const [stamp, known] = [stampOf(onDisk), this.known.get(file)];
    if (known?.stamp === stamp && known.kind === kind) return known.result;
    if (known && known.stamp !== stamp) this.changed.add(file);
    const result = readFile(onDisk, kind);
    this.known.set(file, { stamp, kind, result });
    return result;
  }

  list(folder: string): { name: string; folder: boolean }[] {
    const onDisk = pathOf(folder);
    if (onDisk === undefined || !this.mayRead(folder)) return [];
    try {
      const entries = fs.readdirSync(onDisk, { withFileTypes: true });
      return entries.map((entry) => ({ name: entry.name, folder: entry.isDirectory() }));
    } catch {
      return [];
    }
  }

  /** Those of `wanted` that changed on the disk since they were read. All other files are forgotten. */
  takeChanges(wanted: Set<string>): string[] {
    const changes = new Set([...this.changed].filter((file) => wanted.has(file)));
    this.changed.clear();
    for (const [file, { stamp }] of this.known) {
      if (wanted.has(file) && stampOf(pathOf(file)!) === stamp) continue;
      if (wanted.has(file)) changes.add(file);
      this.known.delete(file);
    }
    return [...changes];
  }

  /** The path is judged as written before the disk is touched, since to look at a network path is to connect to it. */
  private mayRead(file: string): boolean {
    const onDisk = pathOf(file);
    if (this.trusted || onDisk === undefined) return true;
    const roots = this.folders.flatMap((folder) => pathOf(folder) ?? []);
    if (!roots.some((root) => isWithin(root, onDisk))) return false;
    const real = realPath(onDisk);
    return roots.some((root) => isWithin(realPath(root), real));
  }
}

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = fs.statSync(file, { bigint: true });
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch {
    return 'unreachable';
  }
}

function isWithin(root: string, file: string): boolean {
  const relative = path.relative(root, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
