// Specs to start from. Both come from the examples that the extension ships.
import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { LANGUAGE } from './server';

const FIRST = 'first-match.ntl';

export async function newSpec(context: vscode.ExtensionContext): Promise<vscode.Uri> {
  const content = await fs.readFile(context.asAbsolutePath(`examples/${FIRST}`), 'utf8');
  return (await vscode.workspace.openTextDocument({ language: LANGUAGE, content })).uri;
}

/** Opens the user's own copy, since an update of the extension would wipe out changes to the original. */
export async function openExample(context: vscode.ExtensionContext): Promise<vscode.Uri | undefined> {
  const originals = context.asAbsolutePath('examples');
  const choice = await vscode.window.showQuickPick(listExamples(originals), {
    title: 'NTL examples',
    placeHolder: 'Open a copy of an example',
    matchOnDetail: true,
  });
  if (!choice) return undefined;
  const copies = path.join(context.globalStorageUri.fsPath, 'examples');
  await fs.cp(originals, copies, { recursive: true, force: false });
  return vscode.Uri.file(path.join(copies, choice.label));
}

/** Each with its first comment line. A file with no matcher is there to be imported. */
async function listExamples(folder: string): Promise<vscode.QuickPickItem[]> {
  const names = (await fs.readdir(folder, { recursive: true })).filter((name) => name.endsWith('.ntl'));
  const rank = (name: string): number => (name === FIRST ? 0 : name.split(path.sep).length);
  const examples: vscode.QuickPickItem[] = [];
  for (const label of names.sort((a, b) => rank(a) - rank(b) || a.localeCompare(b))) {
    const text = await fs.readFile(path.join(folder, label), 'utf8');
    if (/^matcher /m.test(text)) examples.push({ label, detail: /^\/\/ *(.*)/.exec(text)?.[1] });
  }
  return examples;
}
