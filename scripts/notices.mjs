// The licences of the libraries that the bundles hold, which must travel with them.
import fs from 'node:fs';
import path from 'node:path';

/** `inputs` are the paths of the bundled files. */
export function noticesFor(inputs) {
  const folders = inputs.flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? fs.readFileSync(path.join(folder, file), 'utf8').trim() : '';
    return `===== ${name} ${version} (${license}) =====\n\n${text}\n`;
  });
  return [...new Set(notices)].sort().join('\n');
}
