// Spreads batches of jobs over threads. This thread works too, and each thread takes the next job when it is free.
import type { Progress } from '../synthesis/monitor';
import { Helpers, usefulThreads } from './helpers';
import type { Batch, BatchReply, Job, JobResult, Outcome } from './jobs';
import { perform } from './perform';

export interface BatchListener<Result> {
  /** The progress of a job on this thread. */
  onProgress(index: number, progress: Progress): void;
  /** Called for each job, in order, as soon as it and those before it are done. */
  onOutcome(index: number, outcome: Outcome<Result>): void;
}

/** A worker has to load and warm its own copy of the engine. It pays for this many line-model jobs, */
const JOBS_WORTH_A_WORKER = 16;
/** and for any job that still waits after this many milliseconds. */
const WAIT_WORTH_A_WORKER = 150;

/** Runs one batch at a time. Its workers stay for the next, until `stop`. */
export class Pool {
  private helpers?: Helpers;

  /** `threads` counts this one. Absent for as many as pay. */
  constructor(
    private readonly workerFile: string,
    private readonly threads?: number,
  ) {}

  /** Starts the workers if about so many jobs would pay for them, so that they load while the jobs are prepared. */
  expect(jobs: number): void {
    if (jobs > JOBS_WORTH_A_WORKER) this.startHelpers(jobs - 1);
  }

  /** The outcomes do not depend on the number of threads. The job of a worker that dies is done again here. */
  async run<J extends Job>(jobs: J[], listener: BatchListener<JobResult<J>>): Promise<void> {
    const batch: Batch = { jobs, next: new Int32Array(new SharedArrayBuffer(4)) };
    const finished = new Map<number, BatchReply['outcome']>();
    const started = Date.now();
    let delivered = 0;
    let isShared = false;

    const accept = ({ index, outcome }: BatchReply): void => {
      for (finished.set(index, outcome); finished.has(delivered); finished.delete(delivered++)) {
        listener.onOutcome(delivered, finished.get(delivered) as Outcome<JobResult<J>>);
      }
    };
    const seekHelp = (): void => {
      const waiting = jobs.length - Atomics.load(batch.next, 0);
      if (isShared || waiting <= 0) return;
      const pays = waiting >= JOBS_WORTH_A_WORKER || Date.now() - started > WAIT_WORTH_A_WORKER;
      if (pays || this.threads) this.startHelpers(waiting);
      this.helpers?.share(batch);
      isShared = this.helpers !== undefined;
    };
    const work = (index: number): void => {
      const monitor = (progress: Progress): void => {
        seekHelp();
        listener.onProgress(index, progress);
      };
      seekHelp();
      accept({ index, outcome: perform(jobs[index], monitor) });
    };

    for (let index; (index = Atomics.add(batch.next, 0, 1)) < jobs.length;) {
      work(index);
      this.helpers?.collect(accept);
    }
    while (delivered < jobs.length && this.helpers?.busy) {
      listener.onProgress(delivered, { message: 'working' });
      await this.helpers.wait(accept);
    }
    while (delivered < jobs.length) work(delivered);
  }

  stop(): void {
    this.helpers?.stop();
  }

  private startHelpers(most: number): void {
    if (this.threads === 1) return;
    this.helpers ??= new Helpers(this.workerFile, Math.min(most, (this.threads ?? usefulThreads()) - 1));
  }
}
