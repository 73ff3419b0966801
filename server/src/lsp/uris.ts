// In the editor a file's name is its URI, in one spelling.
import { URI, Utils } from 'vscode-uri';

/** Editors differ in what they escape, and in the case of a drive's letter. */
export function canonicalUri(uri: string): string {
  return URI.parse(uri).toString();
}

/** The file that a path written in a spec means. A backslash separates folders on every system. */
export function resolveUri(folder: string, written: string): string {
  // Through UTF-8, since half of a surrogate pair has no place in a URI.
  const slashed = Buffer.from(written).toString().replaceAll('\\', '/');
  const base = URI.parse(folder);
  // A drive or a network share.
  if (/^(\/\/[^/:@]+|[a-z]:)\//i.test(slashed)) return normalized(URI.file(slashed.replace(/(?<=.\/)\/+/g, '')));
  if (!slashed.startsWith('/')) return normalized(base, slashed);
  const drive = /^\/[a-z]:/i.exec(base.path)?.[0] ?? '';
  return normalized(isUntitled(folder) ? URI.file('/') : base, drive + slashed);
}

/** The folder that a spec's paths start from. An untitled one stands where it will be saved, or else in `home`. */
export function baseOf(uri: string, home: string | undefined): string {
  const parsed = URI.parse(uri);
  if (!isUntitled(uri)) return folderOf(uri);
  return parsed.path.startsWith('/') ? folderOf(parsed.with({ scheme: 'file' }).toString()) : (home ?? uri);
}

export function folderOf(uri: string): string {
  return Utils.dirname(URI.parse(uri)).toString();
}

export function nameOf(uri: string): string {
  return Utils.basename(URI.parse(uri));
}

export function childOf(folder: string, name: string): string {
  return Utils.joinPath(URI.parse(folder), name).toString();
}

/** Undefined for a file that is not on this machine's disk. */
export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : undefined;
}

function isUntitled(uri: string): boolean {
  return uri.startsWith('untitled:');
}

function normalized(base: URI, ...paths: string[]): string {
  return Utils.resolvePath(base, ...paths).toString();
}
