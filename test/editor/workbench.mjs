import fs from 'node:fs';
import path from 'node:path';

/** A running VS Code, worked by keyboard and mouse as a user would. */
export class Workbench {
  constructor({ page, workspace, vsix, close }) {
    Object.assign(this, { page, workspace, vsix, close });
    this.panel = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    this.editor = page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
    this.status = page.locator('[id="ntl-matcher.ntl-matcher.ntl.status"]');
  }

  path(name) {
    return path.join(this.workspace, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(name, text) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
  }

  press(keys) {
    return this.page.keyboard.press(keys.replace('Ctrl', 'ControlOrMeta'));
  }

  async command(title) {
    await this.press('F1');
    await this.choose(title, `>${title}`);
  }

  /** Narrows the open list by typing, and takes the entry. */
  async choose(entry, typed = entry) {
    await this.page.locator('.quick-input-box input').fill(typed);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: entry }).first().click();
  }

  /** Waits for a list or a box to ask something. */
  async asked(words) {
    const widget = this.page.locator('.quick-input-widget');
    await widget.getByPlaceholder(words).or(widget.getByText(words)).first().waitFor();
  }

  /** In the first column. */
  async open(name) {
    await this.command('View: Focus First Editor Group');
    await this.press('F1');
    await this.choose(name);
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: name }).waitFor();
    await this.editor.and(this.page.locator('.focused')).waitFor();
  }

  async goToLine(line) {
    await this.press('Control+g');
    await this.page.locator('.quick-input-box input').fill(`:${line}`);
    await this.page.locator('.quick-input-list').getByText(`Go to line ${line}`).waitFor();
    await this.press('Enter');
  }

  /** Types over the cursor's line, after its indentation. */
  async retype(text) {
    await this.press('End');
    await this.press('Shift+Home');
    await this.page.keyboard.insertText(text);
  }

  lens(title) {
    return this.page.locator('.codelens-decoration a', { hasText: title }).first();
  }

  notification(words) {
    return this.page.locator('.notifications-toasts .notification-list-item', { hasText: words });
  }

  panelIs(state) {
    return this.panel.locator(`body[data-state="${state}"]`).waitFor();
  }

  /** Waits until the panel shows a finished design with these words, such as its length. */
  panelShows(words) {
    return this.panel.locator('body[data-state="ready"]', { hasText: words }).waitFor();
  }

  /** Waits until the panel shows a design of that file. */
  async panelOf(name) {
    await this.page.locator(`.tab[aria-label^="Plot ${name}"]`).waitFor();
    await this.panel.locator('body', { hasText: name }).locator('[data-plot="width"]').waitFor();
  }

  figure(name) {
    return this.panel.locator(`[data-figure="${name}"]`).first().textContent();
  }

  async error() {
    return parseFloat(await this.figure('error'));
  }

  /** By keyboard, since a menu ignores the mouse just after it opens. */
  async menu(title) {
    await this.page.getByRole('menuitem', { name: title }).hover();
    await this.press('Enter');
  }

  async reload() {
    const loaded = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await loaded;
  }

  async setTheme(name) {
    await this.command('Preferences: Color Theme');
    await this.asked('Select Color Theme');
    await this.choose(name);
  }
}
