import { describe, expect, test } from 'vitest';
import { ask, edited, ROOT } from './cursor';

const others = {
  'lib/values.ntl': '// Shared\nlet f0 = 2 GHz\nlet f1 = 2 * f0',
  'lib/all.ntl': 'import "values.ntl"',
  'user.ntl': 'import "lib/all.ntl"\nlet taken = f0',
  'stranger.ntl': 'let f0 = 1 GHz\nlet x = f0',
};
const MAIN = 'import "lib/values.ntl"\nmatcher f0 { match f$0 .. f1 { weight: f0 / f1 } } // f0';

const places = (found) =>
  [found]
    .flat()
    .map(({ uri, range: { start } }) => `${uri.replace(ROOT, '')}:${start.line + 1}:${start.character + 1}`);

describe('definition', () => {
  test.each([
    [MAIN, 'lib/values.ntl:2:5'],
    ['network b = 1 ohm\nsubstrate b {}\nmatcher m { substrate: $b, load: b }', 'main.ntl:2:11'],
    ['network b = 1 ohm\nsubstrate b {}\nmatcher m { substrate: b, load: b$ }', 'main.ntl:1:9'],
    ['matcher c extends $p {}\nmatcher p {}', 'main.ntl:2:9'],
    ['import "lib/$all.ntl"', 'lib/all.ntl:1:1'],
  ])('%j is at %s', (text, expected) => expect(places(ask('onDefinition', text, { others }))).toEqual([expected]));

  test("a key's word is no name", () => {
    expect(ask('onDefinition', 'let line = 1\nmatcher m { model: li$ne }')).toBeUndefined();
  });
});

test('references are found in every file that sees the name', () => {
  const found = (includeDeclaration) => places(ask('onReferences', MAIN, { others, context: { includeDeclaration } }));
  expect(found(false)).toEqual(['main.ntl:2:20', 'main.ntl:2:39', 'lib/values.ntl:3:14', 'user.ntl:2:13']);
  expect(found(true)).toContain('lib/values.ntl:2:5');
  expect(ask('onDocumentHighlight', MAIN, { others })).toHaveLength(2);
});

describe('rename', () => {
  test('changes the name across imports, and nothing else', () => {
    const { changes } = ask('onRenameRequest', MAIN, { others, newName: 'centre' });
    const texts = { 'main.ntl': MAIN, ...others };
    const after = Object.entries(changes).map(([uri, edits]) => edited(texts[uri.replace(ROOT, '')], edits));
    expect(after).toEqual([
      'import "lib/values.ntl"\nmatcher f0 { match centre .. f1 { weight: centre / f1 } } // f0',
      '// Shared\nlet centre = 2 GHz\nlet f1 = 2 * centre',
      'import "lib/all.ntl"\nlet taken = centre',
    ]);
  });

  test.each([
    ['2x', 'letters'],
    ['a b', 'letters'],
    ['taken', 'user.ntl'],
    ['j5', 'meaning of its own'],
    ['none', 'meaning of its own'],
  ])('refuses %s', (newName, words) => {
    expect(ask('onRenameRequest', MAIN, { others, newName }).message).toContain(words);
  });

  test('refuses where a syntax error could hide a use', () => {
    const broken = { ...others, 'user.ntl': 'import "lib/all.ntl"\nlet a = (f0 +' };
    expect(ask('onRenameRequest', MAIN, { others: broken, newName: 'centre' }).message).toContain('user.ntl');
  });

  test('is offered on names only', () => {
    expect(ask('onPrepareRename', 'let ab$c = 1')).toEqual({
      start: { line: 0, character: 4 },
      end: { line: 0, character: 7 },
    });
    expect(ask('onPrepareRename', 'matcher m { len$gth: 1 mm }')).toBeUndefined();
  });
});
