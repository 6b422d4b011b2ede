import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { chromium, type Page } from 'playwright-core';
import { installVsCode } from './install.js';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
/** How long to wait for any one thing. Nothing waits this long unless it is broken. */
export const PATIENCE = 120_000;

const HOST = '127.0.0.1';
const ENV = { ...process.env, EXTENSIONS_GALLERY: '{}' };
const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';
/** The only built-in extensions loaded. They hold no code, while others call home; `xml` also claims `.mod`. */
const BUILT_IN = ['theme-defaults', 'theme-seti', 'xml'];
const SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'editor.suggestOnTriggerCharacters': false,
  'editor.parameterHints.enabled': false,
  'editor.autoSurround': 'never',
  'editor.autoClosingQuotes': 'never',
  'files.autoSave': 'off',
  'security.workspace.trust.startupPrompt': 'never',
};

export interface VsCode {
  readonly page: Page;
  close(): Promise<void>;
}

const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: ROOT, env: ENV });
const profileFlags = (home: string) => [
  ...['--extensions-dir', path.join(home, 'extensions')],
  ...['--server-data-dir', path.join(home, 'data')],
  ...['--builtin-extensions-dir', path.join(home, 'built-in')],
  ...['--disable-telemetry', '--telemetry-level', 'off'],
];

/** Builds the .vsix and installs it in a fresh profile under `home`. */
export async function installExtension(home: string): Promise<void> {
  const vsix = path.join(home, 'saddlepath.vsix');
  const [script] = await Promise.all([installVsCode(), node('scripts/vsix.js', vsix)]);
  for (const name of BUILT_IN)
    fs.cpSync(path.join(script, '../../extensions', name), path.join(home, 'built-in', name), {
      recursive: true,
    });
  await node(script, ...profileFlags(home), '--install-extension', vsix, '--force');
  for (const profile of ['User', 'Machine']) {
    const folder = path.join(home, 'data/data', profile);
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'settings.json'), JSON.stringify(SETTINGS));
  }
}

/** Serves that profile on a free port, and opens a folder in a browser that can reach nothing else. */
export async function launch(home: string, folder: string, { trusted = true } = {}): Promise<VsCode> {
  const flags = [
    ...[
      '--host',
      HOST,
      '--port',
      '0',
      '--without-connection-token',
      '--enable-remote-auto-shutdown',
      '--accept-server-license-terms',
    ],
    ...(trusted ? ['--disable-workspace-trust'] : []),
  ];
  // In a process group of its own, so that the extension host and its children end with it.
  const server = spawn(process.execPath, [await installVsCode(), ...flags, ...profileFlags(home)], {
    env: ENV,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closers: (() => Promise<void>)[] = [() => stop(server)];
  const close = async () => {
    for (const closer of closers.splice(0).reverse()) await closer();
  };
  try {
    const origin = `http://${HOST}:${await portOf(server)}`;
    const args = [`--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${HOST}`];
    const browser = await chromium.launch({ executablePath: CHROMIUM, args, timeout: PATIENCE });
    closers.push(() => browser.close());
    const context = await browser.newContext({
      viewport: { width: 1400, height: 940 },
      deviceScaleFactor: 1.25,
    });
    context.setDefaultTimeout(PATIENCE);
    await context.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    const page = await context.newPage();
    await page.goto(`${origin}/?folder=${encodeURIComponent(folder)}`);
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function portOf(server: ChildProcess): Promise<string> {
  let output = '';
  return new Promise((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk.toString();
      const port = /Server bound to [\d.]+:(\d+)\s/.exec(output)?.[1];
      if (port) resolve(port);
    };
    server.stdout!.on('data', read);
    server.stderr!.on('data', read);
    server.on('exit', () => reject(new Error(`VS Code's server did not start:\n${output}`)));
  });
}

async function stop(server: ChildProcess): Promise<void> {
  if (server.exitCode !== null || server.signalCode !== null) return;
  process.kill(-server.pid!, 'SIGKILL');
  await once(server, 'exit');
}
