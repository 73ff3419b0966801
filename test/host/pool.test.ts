import fs from 'node:fs';
import { expect, test } from 'vitest';
import { runBatch } from '../../server/src/host/pool';
import { specWith } from '../support/specs';
import { scratch } from './scratch';

const JOBS = [1, 2, 3].map((harmonics) => ({ kind: 'line', spec: specWith({ harmonics }) }));

/** Runs JOBS beside a worker that takes one job and then does `deed`. This thread holds back until it has. */
async function runBeside(deed) {
  const at = scratch();
  fs.writeFileSync(
    at('worker.cjs'),
    `const { workerData: { batch, port } } = require('node:worker_threads');
     const index = Atomics.add(batch.next, 0, 1);
     require('node:fs').writeFileSync(${JSON.stringify(at('taken'))}, '');
     ${deed}`,
  );
  const outcomes = [];
  await runBatch(JOBS, {
    workerFile: at('worker.cjs'),
    threads: 2,
    onProgress() {
      while (!fs.existsSync(at('taken')));
    },
    onOutcome: (index, { result }) => outcomes.push([index, result.coefficients?.cos.length ?? result]),
  });
  return outcomes;
}

test("a worker's outcome takes its place in the order", async () => {
  expect(await runBeside(`port.postMessage({ index, outcome: { result: 'from the worker' } })`)).toEqual([
    [0, 1],
    [1, 'from the worker'],
    [2, 3],
  ]);
});

test('the job of a worker that dies is done again', async () => {
  expect(await runBeside(`throw new Error('out of memory')`)).toEqual([
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
});
