import type { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze, createAnalysisCache, type Analysis } from '../language';
import { EditorFiles } from './editorFiles';
import { canonicalUri, childOf } from './uris';

/** The search for specs stops after this many folders, so that a home directory as the workspace does not stall it. */
const FOLDERS_SEARCHED = 2000;

/** The specs in use, and what the language makes of each as it is now. */
export class Workspace {
  /** By canonical URI; each document keeps the client's own spelling. */
  readonly documents = new Map<string, TextDocument>();
  readonly files = new EditorFiles((file) => this.documents.get(file)?.getText());
  /** The spec that the panel shows, which may be closed. */
  followed?: string;
  private readonly cache = createAnalysisCache();
  private readonly analyses = new Map<string, Analysis>();
  private readonly settledTexts = new WeakMap<TextDocument, string>();

  /** Of the open text, or else of the file on the disk. */
  analysis(uri: string): Analysis | undefined {
    const file = canonicalUri(uri);
    const known = this.analyses.get(file);
    if (known) return known;
    const document = this.documents.get(file);
    const source = document ? { text: document.getText() } : this.files.readDisk(file, 'spec');
    if (!('text' in source)) return undefined;
    const analysis = analyze(file, source.text, this.files, this.cache);
    if (this.isInUse(file)) this.analyses.set(file, analysis);
    return analysis;
  }

  /** As if the file held `text`. */
  analysisOfText(file: string, text: string): Analysis {
    const current = this.isInUse(file) ? this.analysis(file) : undefined;
    return current?.text === text ? current : analyze(file, text, this.files, this.cache);
  }

  isInUse(file: string): boolean {
    return this.documents.has(file) || file === this.followed;
  }

  inUse(): string[] {
    return [...new Set([...this.documents.keys(), ...(this.followed ? [this.followed] : [])])];
  }

  /** The other specs in use that import or read the file. */
  usersOf(file: string): string[] {
    return this.inUse().filter((user) => user !== file && this.analysis(user)?.dependencies.includes(file));
  }

  /** Forgets what was known of a file that changed, and of those that use it. Returns them all. */
  invalidate(file: string): string[] {
    const users = [...this.analyses.values()].filter(({ dependencies }) => dependencies.includes(file));
    const affected = [...new Set([file, ...users.map((user) => user.file)])];
    for (const each of affected) this.analyses.delete(each);
    return affected;
  }

  /** Notes an open document's text as the one that was opened, saved or reloaded. Returns whether that is news. */
  settle(file: string): boolean {
    const document = this.documents.get(file);
    if (!document || this.settledTexts.get(document) === document.getText()) return false;
    this.settledTexts.set(document, document.getText());
    return true;
  }

  /** The open specs and those in the workspace's folders. */
  specFiles(): string[] {
    const found = new Set(this.documents.keys());
    const folders = [...this.files.folders];
    for (let next = 0; next < Math.min(folders.length, FOLDERS_SEARCHED); next++) {
      for (const { name, folder } of this.files.list(folders[next])) {
        if (name.startsWith('.') || name === 'node_modules') continue;
        if (folder) folders.push(childOf(folders[next], name));
        else if (/\.ntl$/i.test(name)) found.add(childOf(folders[next], name));
      }
    }
    return [...found];
  }
}
