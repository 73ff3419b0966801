// Runs the suites beside this file in a real VS Code. Words on the command line choose the tests whose names hold them.
import fs from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';

const mocha = new Mocha({ timeout: 240_000, slow: 0, fgrep: process.argv.slice(2).join(' ') });
for (const name of fs.readdirSync(import.meta.dirname).sort()) {
  if (name.endsWith('.suite.mjs')) mocha.addFile(path.join(import.meta.dirname, name));
}
await mocha.loadFilesAsync();
mocha.run((failures) => process.exit(failures > 0 ? 1 : 0));
