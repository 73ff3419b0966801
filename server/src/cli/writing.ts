import { errorAbout } from '../api/report';
import { writeAtomically } from '../host/atomicWrite';
import { encode, type DecodedText } from '../host/decode';
import { readFile } from '../host/disk';
import { messageOf } from '../host/systemError';
import type { Session } from './session';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes a file, or reports why not. Ctrl+C waits for the write, so no temporary file is left behind. */
export async function writeOutput(name: string, data: () => string | Uint8Array, session: Session): Promise<boolean> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of STOP_SIGNALS) process.on(signal, hold);
  try {
    writeAtomically(name, data());
    return true;
  } catch (error) {
    session.report([errorAbout(name, 'write-failed', messageOf(error))]);
    return false;
  } finally {
    // Signals are delivered when the event loop polls, which it has surely done after two turns.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const signal of STOP_SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

/** Gives a spec new text in its own encoding, unless someone has saved it since it was read. */
export function rewriteSpec(name: string, old: DecodedText, text: string, session: Session): Promise<boolean> {
  const data = (): Uint8Array => {
    const now = readFile(name, 'spec');
    if ('text' in now && now.text === old.text) return encode(text, now.encoding);
    throw new Error(`${name} changed while ntl was working, so it was left as it is. Run the command again.`);
  };
  return writeOutput(name, data, session);
}
