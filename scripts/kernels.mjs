// Compiles each folder of server/kernels to a WebAssembly module beside it, when its sources are newer.
import fs from 'node:fs';
import path from 'node:path';

const ROOT = path.join(import.meta.dirname, '../server/kernels');
const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

export async function compileKernels() {
  for (const entry of fs.readdirSync(ROOT, { withFileTypes: true })) {
    const folder = path.join(ROOT, entry.name);
    const [source, output] = [path.join(folder, 'index.ts'), `${folder}.wasm`];
    if (!entry.isDirectory() || !fs.existsSync(source)) continue;
    const inputs = [import.meta.filename, ...fs.readdirSync(folder).map((name) => path.join(folder, name))];
    if (inputs.every((input) => modified(input) < modified(output))) continue;
    const { main } = await import('assemblyscript/asc');
    const config = path.join(folder, 'asconfig.json');
    const ownFlags = fs.existsSync(config) ? ['--config', path.relative('.', config)] : [];
    const files = [path.relative('.', source), '-o', path.relative('.', output)];
    const { error, stderr } = await main([...files, ...FLAGS, ...ownFlags]);
    if (error) throw new Error(`The ${entry.name} kernels do not compile:\n${stderr}`);
  }
}

function modified(file) {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
