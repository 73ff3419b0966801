// An esbuild plugin that makes a Node bundle start sooner. test/api/bundle.test.ts holds the result to the source's.
import fs from 'node:fs';
import path from 'node:path';

/** Work that Chevrotain does at every start and that the language has no use for: each is [its text, the new text]. */
const CHEVROTAIN_CUTS = {
  'lexer.js': [
    // A table of 65,536 entries, in place of its formula.
    ['initCharCodeToOptimizedIndexMap();', ''],
    ['charCodeToOptimizedIdxMap[charCode]', '255 + ~~(charCode / 255)'],
  ],
  // Checks of the grammar, which only the tests ask for. Without their callers they leave the bundle.
  'lexer_public.js': [['this.config.skipValidations === false', 'false']],
  'parser.js': [['isEmpty(resolverErrors) && this.skipValidations === false', 'false']],
  // Recorders for OPTION3 to OPTION9 and their like, which the grammar does not use.
  'gast_recorder.js': [['i < 10;', 'i < 3;']],
};

export const quickStart = {
  name: 'quick-start',
  setup(build) {
    build.onResolve({ filter: /^lodash-es$/ }, () => ({ path: path.join(import.meta.dirname, 'lodash.mjs') }));
    build.onLoad(
      { filter: /chevrotain.lib.src.(scan.lexer(_public)?|parse.parser.(parser|traits.gast_recorder))\.js$/ },
      ({ path: file }) => ({
        contents: CHEVROTAIN_CUTS[path.basename(file)].reduce(cut, fs.readFileSync(file, 'utf8')),
      }),
    );
    build.initialOptions.write = false;
    build.onEnd(({ outputFiles = [] }) => outputFiles.forEach(writeAsAscii));
  },
};

function cut(source, [old, replacement]) {
  if (!source.includes(old)) throw new Error(`This version of Chevrotain no longer has: ${old}`);
  return source.replaceAll(old, replacement);
}

/** esbuild leaves other characters in regular expressions, and one is enough to make V8 keep the file in two bytes each. */
function writeAsAscii({ path: file, text }) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text.replace(/[\u0080-\uffff]/g, escape), { mode: text.startsWith('#!') ? 0o777 : 0o666 });
}
