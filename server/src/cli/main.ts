// The entry of the `ntl` command. Each command is loaded when it is called, which keeps start-up short.
import { version } from '../../../package.json';
import { errorAbout } from '../api/report';
import { internalError } from '../host/perform';
import { parseArguments, type Call } from './arguments';
import { Session } from './session';
import type { CommandName } from './usage';

type Handler = (call: Call, session: Session) => void | Promise<void>;

const HANDLERS: Record<Exclude<CommandName, 'lsp'>, () => Promise<Handler>> = {
  synth: async () => (await import('./commands/synth')).synth,
  check: async () => (await import('./commands/check')).check,
  export: async () => (await import('./commands/export')).exportFiles,
  pin: async () => (await import('./commands/pin')).pin,
  fmt: async () => (await import('./commands/fmt')).fmt,
};

void main(process.argv.slice(2));

async function main(args: string[]): Promise<void> {
  const request = parseArguments(args);
  if (request.kind === 'call' && request.call.command === 'lsp') {
    // A bundle of its own, which serves standard input and output once it is loaded.
    return void (await import('node:module')).createRequire(__filename)('./server.js');
  }
  const session = new Session({ json: false, ...(request.kind === 'call' ? request.call : request) });
  try {
    if (request.kind === 'help') session.console.print((await import('./help')).helpText(request.command));
    else if (request.kind === 'version') session.console.print(`${version}\n`);
    else if (request.kind === 'mistake') session.report([request.diagnostic]);
    else await (await HANDLERS[request.call.command as keyof typeof HANDLERS]())(request.call, session);
  } catch (error) {
    const { code, message, hint } = internalError(error);
    session.report([errorAbout('', code, message, hint)]);
  }
  process.exitCode = session.finish();
}
