// One core's peak rate in GFLOP/s on f64, and the way to measure a kernel against it.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { inFolder } from '../command.mjs';

/** The best of several timings of `work`, which does so many operations. */
export function gigaflops(operations, work) {
  const rates = Array.from({ length: 40 }, () => {
    const start = performance.now();
    let calls = 0;
    for (; performance.now() - start < 20; calls += 10) for (let k = 0; k < 10; k++) work();
    return (calls * operations) / (performance.now() - start) / 1e6;
  });
  return Math.max(...rates);
}

/** With WebAssembly's 128-bit vectors, which have no fused multiply-add in Node 20. */
export function webAssemblyPeak() {
  const binary = inFolder({}, (cwd) => {
    const asc = path.join(import.meta.dirname, '../../node_modules/assemblyscript/bin/asc.js');
    const flags = ['-O3', '--runtime', 'stub', '--enable', 'simd', '-o', 'peak.wasm'];
    execFileSync(process.execPath, [asc, path.join(import.meta.dirname, 'peak.ts'), ...flags], { cwd });
    return fs.readFileSync(path.join(cwd, 'peak.wasm'));
  });
  const { run } = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
  return gigaflops(48e4, () => run(1e4, 0.5));
}

/** Nothing where there is no C compiler. */
export function nativePeak() {
  return inFolder({}, (cwd) => {
    const flags = ['-O2', '-march=native', '-ffp-contract=fast', '-o', 'peak'];
    if (spawnSync('cc', [...flags, path.join(import.meta.dirname, 'peak.c')], { cwd }).status !== 0) return undefined;
    return Number(spawnSync(path.join(cwd, 'peak')).stdout);
  });
}
