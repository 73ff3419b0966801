// A pool's workers. Their replies can be read without a turn of the event loop, which a busy thread never takes.
/* eslint-disable @typescript-eslint/no-require-imports -- A run with no worker does not pay to load these modules. */
import type * as Threads from 'node:worker_threads';
import type { Batch, BatchReply, PoolMessage } from './jobs';

interface Helper {
  worker: Threads.Worker;
  port: Threads.MessagePort;
  /** How many it has been given and has not finished. */
  batches: number;
}

/** Each thread has a heap of its own, so more would cost more memory than a usual spec is worth. */
const MOST_THREADS = 4;

export function usefulThreads(): number {
  return Math.min(MOST_THREADS, require('node:os').availableParallelism());
}

export class Helpers {
  private readonly threads: typeof Threads = require('node:worker_threads');
  private readonly alive = new Set<Helper>();
  private readonly inbox: BatchReply[] = [];
  private wake?: () => void;

  constructor(workerFile: string, count: number) {
    if (count > 0) spareTheCores();
    try {
      while (this.alive.size < count) this.start(workerFile);
    } catch {
      // The system allows no more threads: those there are do the work.
    }
  }

  /** Whether a reply may still come. */
  get busy(): boolean {
    return [...this.alive].some(({ batches }) => batches > 0);
  }

  share(batch: Batch): void {
    for (const helper of this.alive) {
      helper.batches++;
      helper.port.postMessage(batch);
    }
  }

  collect(accept: (reply: BatchReply) => void): void {
    for (const helper of this.alive) this.drain(helper);
    this.inbox.splice(0).forEach(accept);
  }

  /** Until a worker replies or ends. */
  async wait(accept: (reply: BatchReply) => void): Promise<void> {
    await new Promise<void>((resolve) => (this.wake = resolve));
    this.collect(accept);
  }

  stop(): void {
    for (const { worker } of this.alive) void worker.terminate();
  }

  private start(workerFile: string): void {
    const { port1: port, port2 } = new this.threads.MessageChannel();
    const worker = new this.threads.Worker(workerFile, { workerData: port2, transferList: [port2], execArgv: [] });
    const helper = { worker, port, batches: 0 };
    this.alive.add(helper);
    port.on('message', (message: PoolMessage) => {
      this.receive(helper, message);
      this.wake?.();
    });
    // An error is followed by the exit, and the job is then done again.
    worker.on('error', () => {});
    worker.on('exit', () => {
      this.drain(helper);
      this.alive.delete(helper);
      this.wake?.();
    });
  }

  private drain(helper: Helper): void {
    for (let got; (got = this.threads.receiveMessageOnPort(helper.port));) this.receive(helper, got.message);
  }

  private receive(helper: Helper, message: PoolMessage): void {
    if (message === 'finished') helper.batches--;
    else this.inbox.push(message);
  }
}

/**
 * Each thread has its own copy of the engine compiled, and its garbage collected, by further threads on the cores that
 * the batch needs. Compiling later and collecting alone save a third of its time. The flags are those of Node 20.
 */
function spareTheCores(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  require('node:v8').setFlagsFromString('--interrupt-budget=600000 --no-parallel-scavenge');
}
