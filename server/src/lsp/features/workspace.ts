import type { ClientCapabilities } from 'vscode-languageserver';
import type { Analysis } from '../../language';
import type { Files } from '../../language/files';

/** What the text features need from the server. */
export interface FeatureWorkspace {
  /** Of the open text, or else of the file on the disk. */
  analysis(uri: string): Analysis | undefined;
  /** The open specs and those in the workspace's folders. */
  specFiles(): string[];
  files: Files;
  list(folderUri: string): { name: string; folder: boolean }[];
  capabilities(): ClientCapabilities;
}
