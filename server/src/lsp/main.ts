// The language server's entry: VS Code talks to it over Node's IPC, and every other editor over standard input and output.
import path from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

const connection = process.argv.includes('--node-ipc')
  ? createConnection()
  : createConnection(process.stdin, process.stdout);
serve(connection, path.join(__dirname, 'worker.js'));
