// In the editor a file's name is its URI, in one spelling.
import { URI, Utils } from 'vscode-uri';

/** Editors differ in what they escape, and in the case of a drive's letter. */
export function canonicalUri(uri: string): string {
  return URI.parse(uri).toString();
}

/** The file that a path written in a spec means. A backslash separates folders on every system. */
export function resolveUri(folder: string, written: string): string {
  const slashed = written.replaceAll('\\', '/');
  const base = URI.parse(folder);
  if (/^(\/|[a-z]:)\//i.test(slashed)) return Utils.resolvePath(URI.file(slashed)).toString();
  const drive = slashed.startsWith('/') ? (/^\/[a-z]:/i.exec(base.path)?.[0] ?? '') : '';
  return Utils.resolvePath(base, drive + slashed).toString();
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

export function isUntitled(uri: string): boolean {
  return uri.startsWith('untitled:');
}
