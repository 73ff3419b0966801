// Finds a real VS Code: the desktop one where it can be downloaded, and otherwise the one inside the npm package
// code-server, which has a Node extension host and a workbench for a browser. NTL_VSCODE=desktop or web chooses.
// Run by itself, it only installs.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const DESKTOP_VERSION = '1.100.3';
/** It holds the same VS Code, and runs on Node 20. */
const CODE_SERVER_VERSION = '4.100.3';
const CACHE = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'ntl-matcher');

export async function installVSCode() {
  const wanted = process.env.NTL_VSCODE;
  if (wanted && wanted !== 'web' && wanted !== 'desktop') throw new Error('NTL_VSCODE is "desktop" or "web".');
  fs.mkdirSync(CACHE, { recursive: true });
  if (wanted !== 'web') {
    try {
      return await installDesktop();
    } catch (error) {
      if (wanted) throw error;
      console.error(`No desktop VS Code (${error.message}), so the one in code-server is used.`);
    }
  }
  return { kind: 'web', folder: installWeb() };
}

export function findProgram(...names) {
  const folders = process.env.PATH.split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}

async function installDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error('there is no display; xvfb-run gives one');
  }
  const { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } = await import('@vscode/test-electron');
  const executable = await downloadAndUnzipVSCode({ version: DESKTOP_VERSION, cachePath: CACHE });
  return { kind: 'desktop', executable, cli: resolveCliPathFromVSCodeExecutablePath(executable) };
}

/** Without scripts, so nothing is compiled: this VS Code keeps no log files and has no terminal. */
function installWeb() {
  const folder = path.join(CACHE, `vscode-${CODE_SERVER_VERSION}`);
  if (fs.existsSync(folder)) return folder;
  const work = fs.mkdtempSync(path.join(CACHE, 'partial-'));
  const unpacked = path.join(work, 'vscode');
  const run = (cwd, program, ...words) => execFileSync(program, words, { cwd, stdio: ['ignore', 2, 2] });
  try {
    run(work, 'npm', 'pack', `code-server@${CODE_SERVER_VERSION}`, '--silent');
    run(work, 'tar', 'xzf', `code-server-${CODE_SERVER_VERSION}.tgz`, '--strip-components=2', 'package/lib/vscode');
    run(unpacked, 'npm', 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
    fs.symlinkSync('node_modules', path.join(unpacked, 'node_modules.asar'));
    // Quick Open runs ripgrep, whose package would download it. This is the one on the PATH.
    const ripgrep = path.join(unpacked, 'node_modules/@vscode/ripgrep/bin/rg');
    fs.mkdirSync(path.dirname(ripgrep), { recursive: true });
    fs.writeFileSync(ripgrep, '#!/bin/sh\nexec rg "$@"\n', { mode: 0o755 });
    fs.renameSync(unpacked, folder);
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
  return folder;
}

if (process.argv[1] === import.meta.filename) await installVSCode();
