// The entry of a worker thread. It shares a pool's batch if it is started with one, and otherwise serves a runner.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { SILENT, type Monitor } from '../synthesis/monitor';
import type { Batch, BatchReply, JobReply, JobRequest } from './jobs';
import { perform } from './perform';

/** Milliseconds between reports of progress. A job that ends sooner makes none. */
const PROGRESS_INTERVAL = 80;

if (workerData) share(workerData.batch, workerData.port);
else if (parentPort) serve(parentPort);

function share({ jobs, next }: Batch, port: MessagePort): void {
  for (let index; (index = Atomics.add(next, 0, 1)) < jobs.length;) {
    port.postMessage({ index, outcome: perform(jobs[index], SILENT) } satisfies BatchReply);
  }
}

function serve(port: MessagePort): void {
  const reply = (message: JobReply): void => port.postMessage(message);
  port.on('message', ({ job, cancelled }: JobRequest) => reply(perform(job, monitorOf(cancelled, reply))));
}

function monitorOf(cancelled: Int32Array, reply: (message: JobReply) => void): Monitor {
  let reported = Date.now();
  return (progress) => {
    if (Atomics.load(cancelled, 0) !== 0) throw new Error('cancelled');
    if (!progress.best && Date.now() - reported < PROGRESS_INTERVAL) return;
    reported = Date.now();
    reply({ progress });
  };
}
