import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { JobRunner } from '../../server/src/host/runner';
import { MatcherError } from '../../server/src/spec/finding';
import { designLine } from '../../server/src/synthesis';
import { specWith } from '../support/specs';
import { scratch } from './scratch';

/** A worker that does what the spec's name says, and answers with its thread's id. */
const OBEDIENT = `
  const { parentPort, threadId } = require('node:worker_threads');
  parentPort.on('message', ({ job: { spec: { name } }, cancelled }) => {
    parentPort.postMessage({ progress: { message: 'started' } });
    if (name === 'exit') process.exit(3);
    if (name === 'crash') throw new Error('out of memory');
    if (name === 'fail') return parentPort.postMessage({ failure: { code: 'no-design', message: 'None.' } });
    while (name === 'hang' || (name === 'poll' && Atomics.load(cancelled, 0) === 0));
    parentPort.postMessage({ result: { name, threadId } });
  });`;

function runnerOf(file = scratch({ 'worker.cjs': OBEDIENT })('worker.cjs')) {
  const runner = new JobRunner(file);
  onTestFinished(() => runner.dispose());
  const run = (name, options) => runner.run({ kind: 'line', spec: specWith({ name }) }, options);
  const abortOnceStarted = (name) => {
    const controller = new AbortController();
    return run(name, { signal: controller.signal, onProgress: () => controller.abort() });
  };
  return { runner, run, abortOnceStarted };
}

test('the built worker gives the design that this thread does', async () => {
  const { run } = runnerOf(path.resolve('dist/worker.js'));
  expect(await run('m')).toEqual(designLine(specWith()));
});

test('jobs run in order on one thread', async () => {
  const { run } = runnerOf();
  const done = [];
  await Promise.all(['a', 'b', 'c'].map(async (name) => done.push(await run(name))));
  expect(done.map(({ name }) => name)).toEqual(['a', 'b', 'c']);
  expect(new Set(done.map(({ threadId }) => threadId)).size).toBe(1);
});

test('a MatcherError crosses the thread', async () => {
  const error = await runnerOf()
    .run('fail')
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MatcherError);
  expect(error.finding.code).toBe('no-design');
});

test('a worker that ignores the cancel flag is replaced', async () => {
  const { run, abortOnceStarted } = runnerOf();
  const { threadId } = await run('a');
  await expect(abortOnceStarted('hang')).rejects.toMatchObject({ name: 'AbortError' });
  expect((await run('b')).threadId).not.toBe(threadId);
});

test("a cancelled job's late answer is not taken for the next job's", async () => {
  const { run, abortOnceStarted } = runnerOf();
  await expect(abortOnceStarted('poll')).rejects.toMatchObject({ name: 'AbortError' });
  expect((await run('b')).name).toBe('b');
});

test('a job that is cancelled while it waits never starts', async () => {
  const { run } = runnerOf();
  const controller = new AbortController();
  const jobs = [run('a'), run('exit', { signal: controller.signal }), run('c')];
  controller.abort();
  const [a, cancelled, c] = await Promise.allSettled(jobs);
  expect(cancelled.status).toBe('rejected');
  expect(c.value.threadId).toBe(a.value.threadId);
});

test.each([
  ['exit', 'exit code 3'],
  ['crash', 'out of memory'],
])('after a worker dies by %s, the next job gets a new one', async (name, reason) => {
  const { run } = runnerOf();
  const [dead, next] = await Promise.allSettled([run(name), run('b')]);
  expect(dead.reason.message).toContain(reason);
  expect(next.value.name).toBe('b');
});

test('disposing rejects the running job and the waiting ones', async () => {
  const { runner, run } = runnerOf();
  const jobs = Promise.allSettled([run('hang'), run('b')]);
  runner.dispose();
  expect((await jobs).map(({ reason }) => reason.name)).toEqual(['AbortError', 'AbortError']);
});
