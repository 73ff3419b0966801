// Runs the benchmarks in turn: those that are named, or all that need neither VS Code nor many minutes.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';

const USUAL = ['search', 'startup', 'scaling', 'field', 'kernels', 'typing'];

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : USUAL) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [path.join(import.meta.dirname, `${name}.mjs`)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
