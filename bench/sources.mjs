import path from 'node:path';
import { build } from 'esbuild';

/** All that some TypeScript modules export, by their paths from the project's root. */
export async function importSources(...modules) {
  const { outputFiles } = await build({
    stdin: {
      contents: modules.map((name) => `export * from './${name}';`).join('\n'),
      resolveDir: path.join(import.meta.dirname, '..'),
    },
    bundle: true,
    write: false,
    format: 'esm',
    target: 'node20',
    loader: { '.wasm': 'binary' },
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
