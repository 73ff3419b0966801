import { printable, Stream } from './stream';

/** Milliseconds before progress first shows, so that a quick run does not flicker; and between its updates. */
const PROGRESS_DELAY = 300;
const PROGRESS_INTERVAL = 100;
const SPINNER = '|/-\\';
const ERASE_LINE = '\r\x1b[K';

/** Results on standard output; diagnostics and, on a terminal, one line of progress on standard error. */
export class Console {
  readonly out = new Stream(1);
  readonly err = new Stream(2);
  private readonly showsProgress = this.err.terminal !== undefined && process.env.TERM !== 'dumb';
  private progressDue = Date.now() + PROGRESS_DELAY;
  private progressShown = false;
  private updates = 0;

  print(text: string): void {
    this.clearProgress();
    this.out.write(text);
  }

  printError(text: string): void {
    this.clearProgress();
    this.err.write(text);
  }

  /** `describe` is called only when its text will show. */
  progress(describe: () => string): void {
    if (!this.showsProgress || Date.now() < this.progressDue) return;
    this.progressDue = Date.now() + PROGRESS_INTERVAL;
    this.progressShown = true;
    const line = `${SPINNER[this.updates++ % SPINNER.length]} ${printable(describe())}`;
    this.err.write(ERASE_LINE + this.err.paint('dim', line.slice(0, (this.err.terminal?.columns || 80) - 1)));
  }

  clearProgress(): void {
    if (this.progressShown) this.err.write(ERASE_LINE);
    this.progressShown = false;
  }
}
