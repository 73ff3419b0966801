import { errorAbout } from '../../api/report';
import { format } from '../../language';
import type { Call } from '../arguments';
import type { Session } from '../session';
import { printable } from '../stream';
import { rewriteSpec } from '../writing';

export async function fmt(call: Call, session: Session): Promise<void> {
  for (const name of call.files) {
    const read = session.read(name);
    if (!read) continue;
    const text = format(read.text);
    if (text === read.text) continue;
    if (text === undefined) {
      const errors = session.analyze(name, read.text).diagnostics.filter(({ severity }) => severity === 'error');
      session.report([...errors, errorAbout(name, 'not-formatted', 'It has syntax errors, so it was left as it is.')]);
    } else if (call.check) {
      session.missed = true;
      session.console.print(`${printable(name)} is not formatted\n`);
    } else if (await rewriteSpec(name, read, text, session)) {
      session.console.print(`formatted ${printable(name)}\n`);
    }
  }
}
