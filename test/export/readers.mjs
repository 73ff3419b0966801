// Reads every export back with an outside program, the slow ones too, and fails if one is not installed.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const options = {
  cwd: path.join(import.meta.dirname, '../..'),
  env: { ...process.env, NTL_READERS: 'all' },
  stdio: 'inherit',
};
const steps = [['scripts/ready.mjs'], ['node_modules/vitest/vitest.mjs', 'run', 'test/export']];
process.exitCode = steps.every((words) => spawnSync(process.execPath, words, options).status === 0) ? 0 : 1;
