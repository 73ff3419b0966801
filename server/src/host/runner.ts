import { Worker } from 'node:worker_threads';
import { MatcherError } from '../spec/finding';
import type { Monitor } from '../synthesis/monitor';
import type { Job, JobReply, JobRequest, JobResult } from './jobs';
import { messageOf } from './systemError';

export interface RunOptions {
  /** Aborting rejects the job at once, with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: Monitor;
}

interface Ticket extends JobRequest {
  onProgress?: Monitor;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** Milliseconds that a cancelled job has to stop by itself, which keeps its worker warm. */
const CANCEL_GRACE = 250;

/** Runs jobs in order on one worker thread, started when first needed. An idle worker does not keep the process alive. */
export class JobRunner {
  private worker?: Worker;
  private running?: Ticket;
  private waiting: Ticket[] = [];
  private cancelTimer?: NodeJS.Timeout;

  constructor(private readonly workerFile: string) {}

  /** Starts the worker now, so that the first job need not wait for it. */
  warmUp(): void {
    this.worker ??= this.startWorker();
  }

  /** Rejects with a MatcherError where the matcher has no design, and with an Error where the worker dies. */
  run<J extends Job>(job: J, { signal, onProgress }: RunOptions = {}): Promise<JobResult<J>> {
    let abort: () => void;
    return new Promise<JobResult<J>>((resolve, reject) => {
      signal?.throwIfAborted();
      const ticket: Ticket = { job, cancelled: new Int32Array(new SharedArrayBuffer(4)), onProgress, resolve, reject };
      abort = () => this.cancel(ticket, signal?.reason);
      signal?.addEventListener('abort', abort);
      this.waiting.push(ticket);
      this.startNext();
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** Stops the worker, and rejects every job as aborted. */
  dispose(): void {
    const reason = AbortSignal.abort().reason;
    for (const ticket of this.waiting.splice(0)) ticket.reject(reason);
    this.dropWorker(reason);
  }

  private startNext(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (!this.running) return this.worker?.unref();
    const { job, cancelled } = this.running;
    try {
      this.worker ??= this.startWorker();
      this.worker.ref();
      this.worker.postMessage({ job, cancelled } satisfies JobRequest);
    } catch (error) {
      this.dropWorker(error);
    }
  }

  private startWorker(): Worker {
    // The parent's own flags, such as a debugger's port, are not for the worker.
    const worker = new Worker(this.workerFile, { execArgv: [] });
    const die = (reason: string): void => {
      if (worker === this.worker) this.dropWorker(new Error(`The synthesis thread stopped: ${reason}`));
    };
    worker.on('message', (reply: JobReply) => worker === this.worker && this.receive(reply));
    worker.on('error', (error) => die(messageOf(error)));
    worker.on('exit', (code) => die(`exit code ${code}`));
    worker.unref();
    return worker;
  }

  private receive(reply: JobReply): void {
    const ticket = this.running;
    if (!ticket) return;
    if ('progress' in reply) return ticket.onProgress?.(reply.progress);
    if ('result' in reply) ticket.resolve(reply.result);
    else ticket.reject(new MatcherError(reply.failure));
    this.finish();
  }

  private cancel(ticket: Ticket, reason: unknown): void {
    ticket.reject(reason);
    ticket.onProgress = undefined;
    this.waiting = this.waiting.filter((other) => other !== ticket);
    if (ticket !== this.running) return;
    Atomics.store(ticket.cancelled, 0, 1);
    this.cancelTimer = setTimeout(() => this.dropWorker(reason), CANCEL_GRACE);
  }

  private dropWorker(reason: unknown): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.running?.reject(reason);
    this.finish();
  }

  private finish(): void {
    clearTimeout(this.cancelTimer);
    this.running = undefined;
    this.startNext();
  }
}
