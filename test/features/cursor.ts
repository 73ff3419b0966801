// Asks the registered handlers about a piece of spec, in which `$` marks the cursor.
import { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze } from '../../server/src/language';
import { registerTextFeatures } from '../../server/src/lsp/features';
import { folderOf, resolveUri } from '../../server/src/lsp/uris';
import { S1P } from '../language/support';

export const ROOT = 'file:///c%3A/my%20boards/';

const RICH_CLIENT = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

/** `handler` is the connection's name for a request, such as `onHover`. The spec is main.ntl, beside `others`. */
export function ask(handler, marked, { others = {}, client = RICH_CLIENT, ...params } = {}) {
  const named = { 'main.ntl': marked.replace('$', ''), 'load.s1p': S1P, ...others };
  const texts = Object.fromEntries(Object.entries(named).map(([name, text]) => [resolveUri(ROOT, name), text]));
  const files = {
    resolve: (from, path) => resolveUri(folderOf(from), path),
    read: (file) => (file in texts ? { text: texts[file] } : { problem: 'it does not exist' }),
  };
  const list = (folder) => {
    const inside = Object.keys(texts).filter((uri) => uri.startsWith(`${folder}/`));
    const names = new Set(inside.map((uri) => decodeURIComponent(uri.slice(folder.length + 1)).replace(/\/.*/, '/')));
    return [...names].map((name) => ({ name: name.replace('/', ''), folder: name.endsWith('/') }));
  };
  const handlers = {};
  registerTextFeatures(new Proxy({}, { get: (_, name) => (answer) => (handlers[name] = answer) }), {
    analysis: (uri) => (uri in texts ? analyze(uri, texts[uri], files) : undefined),
    specFiles: () => Object.keys(texts).filter((uri) => uri.endsWith('.ntl')),
    files,
    list,
    capabilities: () => client,
  });
  const position = documentOf(named['main.ntl']).positionAt(marked.indexOf('$'));
  return handlers[handler]({ textDocument: { uri: `${ROOT}main.ntl` }, position, ...params });
}

export const edited = (marked, edits) => TextDocument.applyEdits(documentOf(marked.replace('$', '')), edits);

export const textIn = (marked, range) => documentOf(marked.replace('$', '')).getText(range);

const documentOf = (text) => TextDocument.create('', 'ntl', 0, text);
