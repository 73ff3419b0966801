import path from 'node:path';
import { expect, test } from 'vitest';
import { DIST, startExtension } from './editor';
import { hasLength, spec } from './specs';

/** Runs the server, and answers a signal with the bytes in use after a collection, in a notification. */
const GAUGED = `
  require(${JSON.stringify(path.join(DIST, 'server.js'))});
  process.on('SIGUSR2', () => {
    gc();
    gc();
    const { heapUsed, external } = process.memoryUsage();
    const body = JSON.stringify({ jsonrpc: '2.0', method: 'memory', params: { bytes: heapUsed + external } });
    process.stdout.write('Content-Length: ' + body.length + '\\r\\n\\r\\n' + body);
  });`;

test.skipIf(process.platform === 'win32')('the server’s memory is flat over 1,000 saves', async () => {
  const editor = await startExtension({ command: ['--expose-gc', '--eval', GAUGED] });
  const text = (length) => spec({ length: `${length} mm`, limit: 'points: 2', more: 'harmonics: 0, ramp: false' });
  editor.open('a.ntl', text(10));
  await editor.show('a.ntl');
  const bytesAfter = async (from, to) => {
    for (let save = from; save < to; save++) {
      editor.received.length = 0;
      editor.save('a.ntl', text(10 + save / 100));
      await editor.settled(hasLength(10 + save / 100));
    }
    await editor.diagnostics('a.ntl');
    await editor.lenses('a.ntl');
    editor.process.kill('SIGUSR2');
    return (await editor.until(() => editor.all('memory')[0])).bytes;
  };
  const [warm, last] = [await bytesAfter(0, 200), await bytesAfter(200, 1000)];
  // To keep one design a save would take some hundred kilobytes.
  expect((last - warm) / 800).toBeLessThan(1500);
});
