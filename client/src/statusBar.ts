import * as vscode from 'vscode';
import { SHOW_PLOT, type FileStatus } from '../../server/src/lsp/protocol';
import type { Panel } from './panel';
import type { Server } from './server';

const ICONS: Record<FileStatus['state'], string> = {
  empty: 'graph-line',
  running: 'graph-line',
  stale: 'history',
  failed: 'error',
  missed: 'close',
  doubtful: 'warning',
  ready: 'check',
};

/** Set once the user has had the panel open. */
const KNOWS_PANEL = 'knowsPanel';

/** The active spec's verdict, a click away from its plots. It also logs each verdict, and shows a newcomer the way. */
export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('ntl.status', vscode.StatusBarAlignment.Left);
  private readonly statuses = new Map<string, FileStatus>();
  private readonly subscriptions: vscode.Disposable[];
  private hasOfferedPanel = false;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly panel: Panel,
  ) {
    this.item.name = 'NTL Matcher';
    this.item.command = SHOW_PLOT;
    this.subscriptions = [
      this.item,
      server.on('ntl/status', (status) => this.receive(status)),
      vscode.window.onDidChangeActiveTextEditor(() => this.draw()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.statuses.delete(uri.toString());
        this.draw();
      }),
    ];
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private receive(status: FileStatus): void {
    const before = this.statuses.get(status.uri)?.details ?? [];
    this.statuses.set(status.uri, status);
    this.draw();
    if (!status.hasDesign || status.state === 'stale') return;
    for (const line of status.details) if (!before.includes(line)) this.server.log.info(line);
    void this.offerPanel(status.uri);
  }

  private draw(): void {
    const uri = vscode.window.activeTextEditor?.document.uri ?? this.panel.uri;
    const status = uri && this.statuses.get(uri.toString());
    if (!status || status.details.length === 0) return this.item.hide();
    this.item.text = `$(${ICONS[status.state]}) NTL: ${status.text}`;
    this.item.tooltip = [...status.details, '', 'Click to show the plots.'].join('\n');
    this.item.show();
  }

  /** A save never opens the panel. Until the user has found it, the first result of each session offers it. */
  private async offerPanel(uri: string): Promise<void> {
    const { globalState } = this.context;
    if (globalState.get(KNOWS_PANEL)) return;
    if (this.panel.isOpen) return globalState.update(KNOWS_PANEL, true);
    if (this.hasOfferedPanel) return;
    this.hasOfferedPanel = true;
    const message = 'Your matcher is synthesised. Its plots open beside the text, and follow each save.';
    const choice = await vscode.window.showInformationMessage(message, 'Show Plot', "Don't Ask Again");
    if (choice) await globalState.update(KNOWS_PANEL, true);
    if (choice === 'Show Plot') await vscode.commands.executeCommand(SHOW_PLOT, { uri });
  }
}
