// Runs the built command for the benchmarks, and measures it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const NTL = path.join(import.meta.dirname, '../dist/ntl.js');

/** Node's own variables are left out: one that slows every start, as NODE_EXTRA_CA_CERTS does, would flatter a ratio. */
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

const PEAK_MEMORY = `if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
}`;

/** Calls `use` with a temporary folder that holds `files`. */
export function inFolder(files, use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ntl-bench-'));
  try {
    for (const [name, contents] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), contents);
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** The median milliseconds of node with each list of arguments. The runs take turns, so that they share any noise. */
export function medianTimes(cwd, calls, rounds, status = 0) {
  const times = calls.map(() => []);
  for (let round = 0; round < rounds; round++) {
    calls.forEach((args, index) => {
      const start = performance.now();
      runNode(cwd, args, status);
      times[index].push(performance.now() - start);
    });
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

/** The peak resident megabytes of node with those arguments, all its threads together. */
export function peakMemory(cwd, args, status = 0) {
  fs.writeFileSync(path.join(cwd, 'memory.cjs'), PEAK_MEMORY);
  return (Number(runNode(cwd, ['--require', './memory.cjs', ...args], status).output[3]) * 1024) / 1e6;
}

function runNode(cwd, args, status) {
  const run = spawnSync(process.execPath, args, {
    cwd,
    env: ENVIRONMENT,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 2 ** 30,
  });
  if (run.status !== status) throw new Error(`node ${args.join(' ')} exited ${run.status}:\n${run.stderr}`);
  return run;
}
