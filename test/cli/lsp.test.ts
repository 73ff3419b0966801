import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { scratch } from '../host/scratch';
import { start } from './command';

test('ntl lsp serves standard input and output, and ends when told to', async () => {
  const child = start(['lsp']);
  const ended = new Promise((resolve) => child.on('close', resolve));
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const published = new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});
  const textDocument = {
    uri: pathToFileURL(scratch()('a.ntl')).href,
    languageId: 'ntl',
    version: 1,
    text: 'let a = b',
  };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  expect((await published).diagnostics).toMatchObject([{ range: { start: { line: 0, character: 8 } } }]);
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await ended).toBe(0);
  connection.dispose();
});
