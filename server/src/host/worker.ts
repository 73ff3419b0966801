// The entry of a worker thread: it runs each job that it is sent.
import { parentPort } from 'node:worker_threads';
import type { Design, TradeOff } from '../design/design';
import { MatcherError } from '../spec/finding';
import { designLine, synthesize, tradeOff, withAdvice, withField } from '../synthesis';
import type { Monitor } from '../synthesis/monitor';
import type { Job, JobReply, JobRequest } from './jobs';
import { messageOf } from './systemError';

/** Milliseconds between reports of progress. A job that ends sooner makes none. */
const PROGRESS_INTERVAL = 80;

parentPort?.on('message', ({ job, cancelled }: JobRequest) => {
  try {
    reply({ type: 'done', result: perform(job, monitorOf(cancelled)) });
  } catch (error) {
    const finding = error instanceof MatcherError ? error.finding : undefined;
    reply({ type: 'failed', message: messageOf(error), finding });
  }
});

function perform(job: Job, monitor: Monitor): Design | TradeOff {
  switch (job.kind) {
    case 'line':
      return designLine(job.spec, monitor);
    case 'field':
      return withField(job.spec, job.design, monitor);
    case 'advice':
      return withAdvice(job.spec, job.design, monitor);
    case 'tradeOff':
      return tradeOff(job.spec, monitor);
    case 'all':
      return synthesize(job.spec, { field: job.field, monitor });
  }
}

function monitorOf(cancelled: Int32Array): Monitor {
  let reported = Date.now();
  return (progress) => {
    if (Atomics.load(cancelled, 0) !== 0) throw new Error('Cancelled');
    if (!progress.best && Date.now() - reported < PROGRESS_INTERVAL) return;
    reported = Date.now();
    reply({ type: 'progress', progress });
  };
}

function reply(message: JobReply): void {
  parentPort?.postMessage(message);
}
