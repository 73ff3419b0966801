import type { Call } from '../arguments';
import type { Session } from '../session';

export function check(call: Call, session: Session): void {
  for (const name of call.files) session.open(name);
}
