// Every ```ntl block of the manual is a whole spec. Its paths are relative to examples/.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { diskFiles } from '../../server/src/host/disk';
import { analyze, format } from '../../server/src/language';
import { designLine } from '../../server/src/synthesis';

const ROOT = path.join(import.meta.dirname, '../..');

const pages = [...fs.readdirSync(ROOT), ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const snippets = pages
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) => {
    const text = fs.readFileSync(path.join(ROOT, page), 'utf8');
    return [...text.matchAll(/^( *)```ntl\n([^]*?)^ *```/gm)].map(({ 1: indent, 2: body, index }) => [
      `${page}:${text.slice(0, index).split('\n').length}`,
      body.replaceAll(new RegExp(`^${indent}`, 'gm'), ''),
    ]);
  });

test('the manual has snippets', () => expect(snippets.length).toBeGreaterThan(3));

test.each(snippets)('%s is clean, formatted and synthesises', (_, text) => {
  const { diagnostics, matchers } = analyze(path.join(ROOT, 'examples/snippet.ntl'), text, diskFiles);
  expect(diagnostics).toEqual([]);
  expect(format(text)).toBe(text);
  for (const { spec } of matchers) expect(designLine(spec).worst).toBeLessThan(1);
});
