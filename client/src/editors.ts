import * as vscode from 'vscode';
import type { MatcherPlace } from '../../server/src/lsp/protocol';

export function matcherAtCursor(uri: vscode.Uri, matchers: MatcherPlace[]): MatcherPlace | undefined {
  const editor = vscode.window.activeTextEditor;
  const line = editor?.document.uri.toString() === uri.toString() ? editor.selection.active.line : -1;
  return matchers.find(({ range }) => range.start.line <= line && line <= range.end.line);
}

/** In the column where the file already is, or else in one that does not hide the panel. */
export async function showSpec(
  uri: vscode.Uri,
  panelColumn: vscode.ViewColumn | undefined,
  options: vscode.TextDocumentShowOptions = {},
): Promise<void> {
  const free = panelColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
  const viewColumn = visibleEditorOf(uri)?.viewColumn ?? (panelColumn === undefined ? undefined : free);
  await vscode.window.showTextDocument(uri, { viewColumn, preview: false, ...options });
}

export function nameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

export async function exists(uri: vscode.Uri): Promise<boolean> {
  try {
    await vscode.workspace.fs.stat(uri);
    return true;
  } catch {
    return false;
  }
}

function visibleEditorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor?.document.uri.toString() === uri.toString());
}
