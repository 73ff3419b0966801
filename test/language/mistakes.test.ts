import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/language/diagnostic';
import { MISTAKES } from './mistakes';
import { analyzeText, codesOf, specText } from './support';

describe('one mistake gives one diagnostic, at its place', () => {
  for (const [marked, code, words, mended] of MISTAKES) {
    test(`${code}: ${/.*«.*/.exec(marked)[0].trim()}`, () => {
      const text = marked.replace(/[«»]/g, '');
      const { diagnostics, matchers } = analyzeText(text);
      expect(diagnostics.map((found) => `${found.code}: ${found.message}`)).toEqual([
        expect.stringMatching(`^${code}: `),
      ]);
      const [{ start, end, line, message, hint, fixes, severity }] = diagnostics;
      expect(`${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`).toBe(marked);
      expect(line).toBe(text.slice(0, start).split('\n').length);
      expect(`${message} ${hint}`).toContain(words);
      const around = matchers.find(({ span }) => span.start <= start && end <= span.end);
      if (severity === 'error') expect(around?.spec).toBeUndefined();
      if (mended === undefined) return;
      const fixed = applyEdits(text, fixes[0].edits);
      expect(fixed).toContain(mended);
      expect(codesOf(fixed)).toEqual([]);
    });
  }
});

test('mistakes on neighbouring lines are each reported', () => {
  const text = specText({
    source: 'source 50 ohm',
    load: 'load: R(100 ohm',
    length: 'length: 50',
    match: 'match 2,4 GHz',
  });
  expect(analyzeText(text).diagnostics.map(({ line }) => line)).toEqual([5, 6, 7, 8]);
});

test('a name that is declared twice gives no result from either', () => {
  expect(analyzeText(specText({ length: 'length: d' }, 'let d = 1 mm, let d = 2 mm')).matchers[0].spec).toBeUndefined();
});

test('a bad matcher leaves the others their specs', () => {
  const { matchers } = analyzeText(
    `${specText()}matcher bad extends m { length: (\nmatcher good extends m { length: 9 mm }`,
  );
  expect(matchers.map(({ name, spec }) => [name, spec !== undefined])).toEqual([
    ['m', true],
    ['bad', false],
    ['good', true],
  ]);
});

test("a parent's mistake is not repeated for its children, and a child that mends it resolves", () => {
  const text = `${specText({ source: 'source: C(1 pF)' })}matcher a extends m {}\nmatcher b extends m { source: 9 ohm }`;
  const { diagnostics, matchers } = analyzeText(text);
  expect(diagnostics).toHaveLength(1);
  expect(matchers.map(({ spec }) => spec !== undefined)).toEqual([false, false, true]);
});

test("what goes wrong only in a child is reported at the inherited target, with the child's name", () => {
  const [found] = analyzeText(`${specText()}matcher a extends m { load: table { 2 GHz: 9 ohm } }`).diagnostics;
  expect(found).toMatchObject({ code: 'outside-data', line: 8, message: expect.stringMatching(/^In `a`: /) });
});
