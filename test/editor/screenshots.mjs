// Retakes the README's picture in a real VS Code. Given a folder, it fills that with each theme, wide and narrow.
import fs from 'node:fs';
import path from 'node:path';
import { launch } from './launch.mjs';

const ROOT = path.join(import.meta.dirname, '../..');
const [folder, example = 'first-match.ntl'] = process.argv.slice(2);
/** The window, and how much of its width the text takes. */
const SIZES = { wide: { width: 1660, height: 1008, text: 700 }, narrow: { width: 860, height: 940, text: 490 } };
const THEMES = {
  dark: ['Dark Modern', 'vscode-dark'],
  light: ['Light Modern', 'vscode-light'],
  'dark-contrast': ['Dark High Contrast', 'vscode-high-contrast'],
  'light-contrast': ['Light High Contrast', 'vscode-high-contrast-light'],
};

const examples = fs.readdirSync(path.join(ROOT, 'examples'), { recursive: true, withFileTypes: true });
const files = examples
  .filter((entry) => entry.isFile())
  .map((entry) => path.join(entry.parentPath, entry.name))
  .map((file) => [path.relative(path.join(ROOT, 'examples'), file), fs.readFileSync(file)]);
const settings = {
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'window.commandCenter': false,
  'window.title': '${activeEditorShort}',
  'editor.fontSize': 13,
  'editor.glyphMargin': false,
  'editor.renderLineHighlight': 'none',
  'editor.cursorBlinking': 'solid',
};
const code = await launch({
  files: Object.fromEntries(files),
  settings,
  scale: folder ? 1 : 1.5,
});
try {
  await code.open(example);
  await code.command('View: Close Primary Side Bar');
  await code.command('NTL: Show Plot');
  await code.panelIs('ready');
  await code.lens(/dB.*mm(.*dB)?$/).waitFor();
  if (!folder) await shoot(path.join(ROOT, 'docs/images/panel.png'), SIZES.wide);
  for (const [name, [theme, kind]] of folder ? Object.entries(THEMES) : []) {
    await code.setTheme(theme);
    await code.panel.locator(`body[data-vscode-theme-kind="${kind}"]`).waitFor();
    for (const size in SIZES) await shoot(path.join(folder, `${name}-${size}.png`), SIZES[size]);
  }
} finally {
  await code.close();
}

/** Once two pictures in a row are the same. */
async function shoot(file, { width, height, text }) {
  const { mouse } = code.page;
  await code.page.setViewportSize({ width, height });
  await code.page.locator('.part.editor .monaco-sash.vertical:not(.disabled)').first().hover();
  await mouse.down();
  await mouse.move(text, height / 2);
  await mouse.up();
  await mouse.move(width / 3, 5);
  let [last, picture] = [Buffer.alloc(0), await code.page.screenshot()];
  while (!picture.equals(last)) [last, picture] = [picture, await code.page.screenshot()];
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, picture);
  console.log(file);
}
