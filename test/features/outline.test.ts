import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../server/src/language';
import { damagedSpecs, IMPORTED, runs } from '../language/generate';
import { ask, edited, ROOT, textIn } from './cursor';

const TEXT = `$// Two lines
// of comment.
import "lib\\boards.ntl"
let f0 = 2 GHz
matcher m {
  load: touchstone("load.s1p")
  match f0 .. 4 GHz
  pinned {
    c0: 0
  }
}`;

test('symbols are a tree, or a list for a client that takes no tree', () => {
  const outline = ({ name, detail, children = [] }) => [name, detail, ...children.map((child) => child.name)];
  expect(ask('onDocumentSymbol', TEXT).map(outline)).toEqual([
    ['f0', '2 GHz'],
    ['m', 'matcher', 'match f0 .. 4 GHz', 'pinned'],
  ]);
  expect(ask('onDocumentSymbol', TEXT, { client: {} }).map(({ location }) => location.range.start.line)).toEqual([
    3, 4,
  ]);
});

test('comments and brackets fold', () => {
  expect(ask('onFoldingRanges', TEXT)).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 4, endLine: 9 },
    { startLine: 7, endLine: 8 },
  ]);
});

test('paths are links', () => {
  expect(ask('onDocumentLinks', TEXT).map(({ range, target }) => [textIn(TEXT, range), target])).toEqual([
    ['lib\\boards.ntl', `${ROOT}lib/boards.ntl`],
    ['load.s1p', `${ROOT}load.s1p`],
  ]);
});

test('formatting touches only the lines that change, and no text with a syntax error', () => {
  const untidy = '$let a = 1\r\nlet b=2\r\nlet c = 3\r\n';
  expect(ask('onDocumentFormatting', untidy).map(({ range, newText }) => [textIn(untidy, range), newText])).toEqual([
    ['let b=2\r\n', 'let b = 2\r\n'],
  ]);
  expect(ask('onDocumentFormatting', '$let a=(')).toEqual([]);
});

test('no feature throws on damaged text, wherever the cursor is', () => {
  const property = fc.property(damagedSpecs, fc.nat(), (damaged, where) => {
    const text = damaged.replaceAll('$', '');
    const at = where % (text.length + 1);
    const marked = `${text.slice(0, at)}$${text.slice(at)}`;
    const answer = (handler) => ask(handler, marked, { others: IMPORTED, newName: 'other' });
    const answers = [
      'onCompletion',
      'onHover',
      'onRenameRequest',
      'onDocumentSymbol',
      'onFoldingRanges',
      'onDocumentLinks',
    ].map(answer);
    expect(JSON.stringify(answers)).not.toMatch(/NaN|undefined|"(line|character)":null/);
    for (const { range, selectionRange } of answer('onDocumentSymbol')) {
      expect(textIn(marked, range)).toContain(textIn(marked, selectionRange));
    }
    expect(edited(marked, answer('onDocumentFormatting'))).toBe(format(text) ?? text);
  });
  fc.assert(property, runs(100));
});
