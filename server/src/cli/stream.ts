import fs from 'node:fs';
import { codeOf, reasonOf } from '../host/systemError';

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** What a write says when the reader has gone, as `head` does. That is no fault: the work goes on unseen. */
const READER_GONE = ['EPIPE', 'EOF', 'ECONNRESET', 'EBADF'];

/** Standard output or error. Writes are synchronous, so they show while this thread computes and survive an exit. */
export class Stream {
  /** Why the output was lost, if it was. */
  failure?: string;
  /** Node's own streams are slow to load, so they serve only a terminal, where Windows needs them. */
  readonly terminal?: NodeJS.WriteStream;
  readonly paint: Paint;
  private closed = false;

  constructor(private readonly descriptor: 1 | 2) {
    const stream = mayBeTerminal(descriptor) ? process[descriptor === 1 ? 'stdout' : 'stderr'] : undefined;
    if (stream?.isTTY) this.terminal = stream.on('error', () => (this.closed = true));
    const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
    const coloured = FORCE_COLOR ? FORCE_COLOR !== '0' : this.terminal && !NO_COLOR && TERM !== 'dumb';
    this.paint = (style, text) => (coloured ? `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m` : text);
  }

  write(text: string): void {
    if (this.closed) return;
    if (this.terminal) return void this.terminal.write(text);
    const bytes = Buffer.from(text);
    for (let written = 0; written < bytes.length && !this.closed;) {
      try {
        written += fs.writeSync(this.descriptor, bytes, written);
      } catch (error) {
        if (codeOf(error) === 'EAGAIN') waitForReader();
        else this.close(error);
      }
    }
  }

  private close(error: unknown): void {
    this.closed = true;
    if (!READER_GONE.includes(codeOf(error))) this.failure = reasonOf(error);
  }
}

/** Text from a file or an argument, with each character that would steer a terminal made harmless. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, '\ufffd');
}

function mayBeTerminal(descriptor: number): boolean {
  try {
    const stats = fs.fstatSync(descriptor);
    return stats.isCharacterDevice() && stats.rdev !== fs.statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
  } catch {
    return false;
  }
}

/** A pipe that another process has made non-blocking is full. */
function waitForReader(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}
