import { afterEach, expect, test, vi } from 'vitest';
import { Console } from '../../server/src/cli/console';

const fake = vi.hoisted(() => ({ written: [], terminal: undefined }));
vi.mock('../../server/src/cli/stream', async (original) => ({
  ...(await original()),
  Stream: class {
    terminal = fake.terminal;
    paint = (_, text) => text;
    write = (text) => fake.written.push(text);
  },
}));

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function longRun(terminal) {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
  Object.assign(fake, { written: [], terminal });
  const console = new Console();
  console.progress(() => 'too soon');
  vi.advanceTimersByTime(1000);
  console.progress(() => 'solving the field at 4 GHz');
  console.progress(() => 'too often');
  console.print('result\n');
  return fake.written;
}

test('a long run shows one line of progress on a terminal, and erases it before the result', () => {
  expect(longRun({ columns: 20 })).toEqual(['\r\x1b[K| solving the field', '\r\x1b[K', 'result\n']);
});

test('a log gets no progress', () => {
  expect(longRun(undefined)).toEqual(['result\n']);
});
