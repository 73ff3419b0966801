// A small editor for the tests: it drives the built server over standard input and output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { onTestFinished } from 'vitest';

export const DIST = path.join(import.meta.dirname, '../../dist');
const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

/**
 * `options` are the initialisation options; the field check is off unless they say otherwise. With `spy`, the
 * server's workers log their jobs and can be held or killed: see spyWorker.cjs. All is cleaned up after the test.
 */
export async function startEditor({ files = {}, options = {}, capabilities = {}, spy = false, command } = {}) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ntl-lsp-')));
  const editor = new Editor(home, command ?? [spy ? spiedServer(home) : path.join(DIST, 'server.js')]);
  onTestFinished(() => editor.stop());
  for (const [name, text] of Object.entries(files)) editor.write(name, text);
  editor.server = await editor.request('initialize', {
    processId: null,
    rootUri: URI.file(editor.root).toString(),
    capabilities,
    initializationOptions: { fieldCheck: false, ...options },
  });
  editor.notify('initialized', {});
  return editor;
}

/** As the extension: `show` follows a file, and `panel` gives what the page would hold. */
export function startExtension({ options, ...more } = {}) {
  return startEditor({ ...more, options: { extension: true, ...options } });
}

class Editor {
  /** Every notification and request from the server. */
  received = [];
  documents = new Map();
  designs = new Map();
  latest = new Map();
  waiting = new Set();

  constructor(home, words) {
    this.home = home;
    this.root = path.join(home, 'RF désign #1');
    fs.mkdirSync(this.root);
    this.process = spawn(process.execPath, words, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.exited = once(this.process, 'exit');
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification((method, params) => this.receive(method, params));
    this.connection.onNotification('$/progress', (params) => this.receive('$/progress', params));
    this.connection.onRequest((method, params) => this.receive(method, params) ?? null);
    this.connection.listen();
  }

  path = (name) => path.join(this.root, name);
  /** A name with a scheme is a URI already. */
  uri = (name) => (/^\w+:/.test(name) ? name : URI.file(this.path(name)).toString());
  text = (name) => this.documents.get(this.uri(name)).getText();
  request = (method, params) => this.connection.sendRequest(method, params);
  notify = (method, params) => void this.connection.sendNotification(method, params);
  all = (method) => this.received.filter((message) => message.method === method).map(({ params }) => params);

  write(name, text) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
  }

  open(name, text = fs.readFileSync(this.path(name), 'utf8')) {
    const uri = this.uri(name);
    this.documents.set(uri, TextDocument.create(uri, 'ntl', 1, text));
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'ntl', version: 1, text } });
  }

  type(name, text) {
    const uri = this.uri(name);
    const version = this.documents.get(uri).version + 1;
    this.documents.set(uri, TextDocument.create(uri, 'ntl', version, text));
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
  }

  save(name, text) {
    if (!this.documents.has(this.uri(name))) this.open(name, text);
    else if (text !== undefined) this.type(name, text);
    if (!/^\w+:/.test(name)) this.write(name, this.text(name));
    this.notify('textDocument/didSave', { textDocument: { uri: this.uri(name) } });
  }

  close(name) {
    this.documents.delete(this.uri(name));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  show = (name) => this.request('ntl/follow', { uri: this.uri(name) });

  execute(command, name, more) {
    return this.request('workspace/executeCommand', { command, arguments: [{ uri: this.uri(name), ...more }] });
  }

  ask(method, name, more) {
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      range: EVERYTHING,
      ...more,
    });
  }

  lenses = async (name) => (await this.ask('codeLens', name)).map(({ command }) => command.title);
  hints = (name) => this.ask('inlayHint', name);

  actions(name, line) {
    const start = { line, character: 0 };
    return this.ask('codeAction', name, { range: { start, end: start }, context: { diagnostics: [] } });
  }

  apply({ changes, documentChanges = [] }) {
    const versioned = documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]);
    for (const [uri, edits] of changes ? Object.entries(changes) : versioned) {
      this.type(uri, TextDocument.applyEdits(this.documents.get(uri), edits));
    }
    return { applied: true };
  }

  /** The diagnostics of the file's current version, once they pass the test. */
  diagnostics(name, test = () => true) {
    return this.until(() => {
      const last = this.latest.get(`textDocument/publishDiagnostics ${this.uri(name)}`);
      const current = last && last.version === this.documents.get(this.uri(name))?.version;
      return current && test(last.diagnostics) && last.diagnostics;
    });
  }

  /** The first diagnostic with that code, once there is one. */
  async diagnostic(name, code, pattern = /./) {
    const fits = (found) => found.code === code && pattern.test(found.message);
    return (await this.diagnostics(name, (all) => all.some(fits))).find(fits);
  }

  panel(test) {
    return this.until(() => this.results && test(this.results) && this.results);
  }

  /** The panel's first matcher, once it has a current design that passes the test and nothing runs for it. */
  async settled(test = () => true) {
    const done = ({ matchers: [first] }) =>
      first?.design && !first.stale && !first.running && test(first.design, first);
    return (await this.panel(done)).matchers[0];
  }

  until(probe) {
    return new Promise((resolve, reject) => {
      const give = () => reject(new Error(`Waited in vain. Last came:\n${this.lastWords()}`));
      const timer = setTimeout(give, 60_000);
      const look = () => {
        const value = probe();
        if (!value) return;
        clearTimeout(timer);
        this.waiting.delete(look);
        resolve(value);
      };
      this.waiting.add(look);
      look();
    });
  }

  /** With `spy`: "hold" stops a kind of job until it is switched off again, and "kill" ends its worker. */
  workers(action, kind, on = true) {
    const flag = path.join(this.home, `${action}-${kind}`);
    if (on) fs.writeFileSync(flag, '');
    else fs.rmSync(flag);
  }

  /** With `spy`: "line first" for each job begun. */
  jobs() {
    return fs.readFileSync(path.join(this.home, 'jobs'), 'utf8').trim().split('\n');
  }

  async stop() {
    this.connection.dispose();
    this.process.kill();
    await this.exited;
    fs.rmSync(this.home, { recursive: true, force: true });
  }

  receive(method, params) {
    this.received.push({ method, params });
    this.latest.set(`${method} ${params?.uri}`, params);
    if (method === 'ntl/results') this.hold(params);
    for (const look of [...this.waiting]) look();
    if (method === 'window/showMessageRequest') return params.actions[0];
    return method === 'workspace/applyEdit' ? this.apply(params.edit) : undefined;
  }

  hold({ results, designs }) {
    const [held, named] = [this.designs, new Map()];
    const find = (number) => {
      if (number !== undefined) named.set(number, number in designs ? JSON.parse(designs[number]) : held.get(number));
      return named.get(number);
    };
    const whole = (each) => ({
      ...each,
      design: find(each.design),
      previous: find(each.previous),
      head: find(each.head),
    });
    this.results = { ...results, matchers: results.matchers.map(whole) };
    this.designs = named;
  }

  lastWords() {
    const lines = this.received.slice(-4).map((message) => JSON.stringify(message).slice(0, 900));
    return lines.join('\n');
  }
}

/** The server finds its worker beside itself. */
function spiedServer(home) {
  fs.copyFileSync(path.join(DIST, 'server.js'), path.join(home, 'server.js'));
  fs.copyFileSync(path.join(DIST, 'worker.js'), path.join(home, 'realWorker.js'));
  fs.copyFileSync(path.join(import.meta.dirname, 'spyWorker.cjs'), path.join(home, 'worker.js'));
  return path.join(home, 'server.js');
}
