// From a keystroke to its diagnostics, and to its completions, on a spec of 1,000 lines, through the built server:
// first while it is idle, then while it synthesises that spec.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { createMessageConnection } from 'vscode-languageserver/node';

const [LINES, WARM_UP, KEYSTROKES] = [1000, 30, 101];
const uri = 'untitled:typing.ntl';

const matcher = (i) => `
network load${i} = R(${60 + i} ohm) || C(0.${20 + (i % 50)} pF) + L(0.2 nH)

matcher line${i} {
  substrate: board
  source: 50 ohm
  load: load${i}
  length: ${30 + (i % 20)} mm // of copper
  width: 0.15 mm .. 8 h
  tolerance { er: 0.05, height: 5 %, etch: 25 um }

  match f0 * 0.8 .. f0 * 1.2 { return_loss >= 10 dB, insertion_loss <= 1 dB }
}
`;
let text = 'matcher typed extends line0 {\n  length: 5 mm\n}\n\nlet f0 = 2.45 GHz\n';
text += 'substrate board { er: 3.66, height: 0.508 mm, thickness: 35 um, tand: 0.0037, conductivity: 5.8e7 S/m }\n';
for (let i = 0; text.split('\n').length <= LINES; i++) text += matcher(i);

const server = spawn(process.execPath, [path.join(import.meta.dirname, '../dist/server.js')], {
  stdio: ['pipe', 'pipe', 'inherit'],
});
const connection = createMessageConnection(server.stdout, server.stdin);
let [version, typed, isBusy, onNews] = [1, '5 mm', false, () => {}];
connection.onNotification('textDocument/publishDiagnostics', (params) => onNews(params));
connection.onNotification('$/progress', ({ value }) => onNews({ busy: (isBusy = value.kind !== 'end') }));
connection.onRequest(() => null);
connection.listen();

try {
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: { window: { workDoneProgress: true } },
  });
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'ntl', version, text },
  });
  await measure('idle');
  await type('40 mm');
  await connection.sendNotification('textDocument/didSave', { textDocument: { uri } });
  await until(({ busy }) => busy);
  await measure('during a synthesis');
  if (!isBusy) throw new Error('The synthesis ended before the typing did.');
} finally {
  connection.dispose();
  server.kill();
}

async function measure(state) {
  const position = { line: 1, character: '  length: 50 '.length };
  const diagnostics = await timeEach(async (digits) => {
    await type(digits);
    await until((news) => news.version === version && news.diagnostics.some(({ code }) => code === 'missing-unit'));
  });
  const completion = await timeEach(async (digits) => {
    await type(`${digits} `);
    const items = await connection.sendRequest('textDocument/completion', { textDocument: { uri }, position });
    if (items[0].label !== 'mm') throw new Error('The completion is wrong.');
  });
  console.log(`${text.split('\n').length - 1} lines, ${state}: diagnostics ${diagnostics}; completion ${completion}`);
}

async function timeEach(keystroke) {
  const times = [];
  for (let count = -WARM_UP; count < KEYSTROKES; count++) {
    const start = performance.now();
    await keystroke(String(50 + (count & 7)));
    if (count >= 0) times.push(performance.now() - start);
  }
  const at = (share) => times.sort((a, b) => a - b)[Math.floor(share * KEYSTROKES)].toFixed(1);
  return `${at(0.5)} ms (95 % within ${at(0.95)} ms)`;
}

/** Replaces the value of the first `length`. */
function type(value) {
  const at = (characters) => ({ line: 1, character: '  length: '.length + characters });
  const contentChanges = [{ range: { start: at(0), end: at(typed.length) }, text: (typed = value) }];
  return connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: ++version },
    contentChanges,
  });
}

function until(test) {
  return new Promise((resolve) => (onNews = (news) => test(news) && resolve()));
}
