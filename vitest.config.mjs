import fs from 'node:fs';
import { defineConfig } from 'vitest/config';

/** Loads a kernel as bytes, as the bundles do. */
const wasmBytes = {
  name: 'wasm-bytes',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.wasm')) return null;
    return `export default new Uint8Array(Buffer.from('${fs.readFileSync(id, 'base64')}', 'base64'));`;
  },
};

export default defineConfig({
  plugins: [wasmBytes],
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000, maxWorkers: '100%' },
});
