/** How the language reaches other files. A file's name is opaque to it: a path for the command, a URI in the editor. */
export interface Files {
  /** The name of the file that `path`, as written in the file `from`, means. Equal files get equal names. */
  resolve(from: string, path: string): string;
  /** Decoded, without a byte-order mark, and with its line ends as they are. */
  read(file: string, kind: 'spec' | 'data'): ReadResult;
}

export type ReadResult = { text: string } | { problem: string; hint?: string };
