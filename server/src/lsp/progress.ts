import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Results } from './results/results';

/** Work that ends within this many milliseconds shows no progress, which would only flicker. */
const QUIET_TIME = 300;

/** One cancellable progress report for all the work under way. */
export class ProgressReport {
  private starting?: NodeJS.Timeout;
  private reporter?: WorkDoneProgressServerReporter;
  private lastMessage = '';

  constructor(
    private readonly connection: Connection,
    private readonly results: Results,
  ) {}

  update(): void {
    const activity = this.results.activity();
    if (!activity) {
      this.reporter?.done();
      this.reporter = undefined;
    } else if (!this.reporter) {
      this.starting ??= setTimeout(() => void this.begin(), QUIET_TIME);
    } else {
      // A percentage in the protocol may only rise, and each stage counts from nought: so it goes in the message.
      const share = activity.fraction === undefined ? '' : ` (${Math.round(100 * activity.fraction)} %)`;
      const message = `${activity.matcher}: ${activity.message}${share}`;
      if (message !== this.lastMessage) this.reporter.report(message);
      this.lastMessage = message;
    }
  }

  private async begin(): Promise<void> {
    const reporter = this.results.activity() && (await this.connection.window.createWorkDoneProgress().catch(() => {}));
    this.starting = undefined;
    if (!reporter) return;
    reporter.begin('NTL', undefined, undefined, true);
    reporter.token.onCancellationRequested(() => this.results.cancel());
    [this.reporter, this.lastMessage] = [reporter, ''];
    this.update();
  }
}
