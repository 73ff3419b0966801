// Spreads a batch of jobs over threads. This thread works too, and each thread takes the next job when it is free.
/* eslint-disable @typescript-eslint/no-require-imports -- A run with no worker does not pay to load these modules. */
import type * as Threads from 'node:worker_threads';
import type { Progress } from '../synthesis/monitor';
import type { Batch, BatchReply, Job, JobResult, Outcome } from './jobs';
import { perform } from './perform';

export interface PoolOptions<Result> {
  workerFile: string;
  /** With this one. Absent for as many as pay. */
  threads?: number;
  /** The progress of a job on this thread. */
  onProgress(index: number, progress: Progress): void;
  /** Called for each job, in order, as soon as it and those before it are done. */
  onOutcome(index: number, outcome: Outcome<Result>): void;
}

/** Each thread has a heap of its own, so more would cost more memory than a usual spec is worth. */
const MOST_THREADS = 4;
/** A worker has to load and warm its own copy of the engine. It pays for this many line-model jobs, */
const JOBS_WORTH_A_WORKER = 16;
/** and for any job that still waits after this many milliseconds. */
const WAIT_WORTH_A_WORKER = 150;

/** The outcomes do not depend on the number of threads. The job of a worker that dies is done again here. */
export async function runBatch<J extends Job>(jobs: J[], options: PoolOptions<JobResult<J>>): Promise<void> {
  const batch: Batch = { jobs, next: new Int32Array(new SharedArrayBuffer(4)) };
  const finished = new Map<number, BatchReply['outcome']>();
  const started = Date.now();
  let delivered = 0;
  let helpers: Helpers | undefined;

  const accept = ({ index, outcome }: BatchReply): void => {
    for (finished.set(index, outcome); finished.has(delivered); finished.delete(delivered++)) {
      options.onOutcome(delivered, finished.get(delivered) as Outcome<JobResult<J>>);
    }
  };
  const seekHelp = (): void => {
    const waiting = jobs.length - Atomics.load(batch.next, 0);
    if (helpers || waiting <= 0 || options.threads === 1) return;
    if (options.threads || waiting >= JOBS_WORTH_A_WORKER || Date.now() - started > WAIT_WORTH_A_WORKER) {
      helpers = new Helpers(options.workerFile, Math.min(waiting, (options.threads ?? usefulThreads()) - 1), batch);
    }
  };
  const work = (index: number): void => {
    const monitor = (progress: Progress): void => {
      seekHelp();
      options.onProgress(index, progress);
    };
    seekHelp();
    accept({ index, outcome: perform(jobs[index], monitor) });
  };

  for (let index; (index = Atomics.add(batch.next, 0, 1)) < jobs.length;) {
    work(index);
    helpers?.collect(accept);
  }
  while (delivered < jobs.length && helpers?.alive) {
    options.onProgress(delivered, { message: 'working' });
    await helpers.wait(accept);
  }
  helpers?.stop();
  while (delivered < jobs.length) work(delivered);
}

/** The workers of one batch. Their replies can be read without a turn of the event loop, which a busy thread never takes. */
class Helpers {
  private readonly threads: typeof Threads = require('node:worker_threads');
  private readonly workers = new Map<Threads.Worker, Threads.MessagePort>();
  private readonly inbox: BatchReply[] = [];
  private wake?: () => void;

  constructor(workerFile: string, count: number, batch: Batch) {
    if (count > 0) optimiseLater();
    try {
      while (this.workers.size < count) this.start(workerFile, batch);
    } catch {
      // The system allows no more threads: those there are do the work.
    }
  }

  get alive(): boolean {
    return this.workers.size > 0;
  }

  collect(accept: (reply: BatchReply) => void): void {
    for (const port of this.workers.values()) this.drain(port);
    this.inbox.splice(0).forEach(accept);
  }

  /** Until a worker replies or ends. */
  async wait(accept: (reply: BatchReply) => void): Promise<void> {
    await new Promise<void>((resolve) => (this.wake = resolve));
    this.collect(accept);
  }

  stop(): void {
    for (const worker of this.workers.keys()) void worker.terminate();
  }

  private start(workerFile: string, batch: Batch): void {
    const { port1, port2: port } = new this.threads.MessageChannel();
    const worker = new this.threads.Worker(workerFile, {
      workerData: { batch, port },
      transferList: [port],
      execArgv: [],
    });
    this.workers.set(worker, port1);
    port1.on('message', (reply: BatchReply) => {
      this.inbox.push(reply);
      this.wake?.();
    });
    // An error is followed by the exit, and the job is then done again.
    worker.on('error', () => {});
    worker.on('exit', () => {
      this.drain(port1);
      this.workers.delete(worker);
      this.wake?.();
    });
  }

  private drain(port: Threads.MessagePort): void {
    for (let reply; (reply = this.threads.receiveMessageOnPort(port));) this.inbox.push(reply.message);
  }
}

function usefulThreads(): number {
  return Math.min(MOST_THREADS, require('node:os').availableParallelism());
}

/**
 * Each thread has its own copy of the engine compiled, on the cores that the threads need. Node 20 does so for much code
 * that is hardly used: waiting longer saves a quarter of a batch's time. Later releases do not have this flag.
 */
function optimiseLater(): void {
  if (process.versions.v8.startsWith('11.3.')) require('node:v8').setFlagsFromString('--interrupt-budget=600000');
}
