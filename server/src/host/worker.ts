// The entry of a worker thread. It shares a pool's batches if it is started with a port, and otherwise serves a runner.
import { constants, setPriority } from 'node:os';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { SILENT, type Monitor } from '../synthesis/monitor';
import type { Batch, JobReply, JobRequest, PoolMessage } from './jobs';
import { perform } from './perform';

/** Milliseconds between reports of progress. A job that ends sooner makes none. */
const PROGRESS_INTERVAL = 80;

if (workerData) share(workerData);
else if (parentPort) serve(parentPort);

function share(port: MessagePort): void {
  const reply = (message: PoolMessage): void => port.postMessage(message);
  port.on('message', ({ jobs, next }: Batch) => {
    for (let index; (index = Atomics.add(next, 0, 1)) < jobs.length;) {
      reply({ index, outcome: perform(jobs[index], SILENT) });
    }
    reply('finished');
  });
}

function serve(port: MessagePort): void {
  yieldToTyping();
  const reply = (message: JobReply): void => port.postMessage(message);
  port.on('message', ({ job, cancelled }: JobRequest) => reply(perform(job, monitorOf(cancelled, reply))));
}

/** Only Linux gives a thread a priority of its own. */
function yieldToTyping(): void {
  try {
    if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already, or a sandbox forbids it.
  }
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
