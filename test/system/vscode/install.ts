import { exec } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

const VERSION = '4.100.3';
const CACHE = path.join(os.tmpdir(), `saddlepath-code-server-${VERSION}`);
const VSCODE = 'node_modules/code-server/lib/vscode';
const INSTALL = 'npm install --omit=dev --ignore-scripts --no-audit --no-fund';

/** The script that starts VS Code's server. It is installed on first use, which needs python3, make and g++. */
export async function installVsCode(): Promise<string> {
  const script = path.join(CACHE, VSCODE, 'out/server-main.js');
  if (fs.existsSync(script)) return script;
  // The cache appears whole or not at all, so an interrupted install does no harm.
  const folder = fs.mkdtempSync(`${CACHE}-`);
  const run = (command: string, within = '.') =>
    promisify(exec)(command, { cwd: path.join(folder, within), env: npmEnvironment(), maxBuffer: Infinity });
  try {
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
    await run(`${INSTALL} code-server@${VERSION}`);
    await run(INSTALL, VSCODE);
    await run('npm rebuild @vscode/spdlog native-watchdog --ignore-scripts=false', VSCODE);
    if (!fs.existsSync(script)) {
      fs.rmSync(CACHE, { recursive: true, force: true });
      fs.renameSync(folder, CACHE);
    }
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  return script;
}

/** Node's own headers, where it has them, save node-gyp a download. */
function npmEnvironment(): NodeJS.ProcessEnv {
  const prefix = path.resolve(process.execPath, '../..');
  const hasHeaders = fs.existsSync(path.join(prefix, 'include/node/node.h'));
  return { ...(hasHeaders && { npm_config_nodedir: prefix }), ...process.env };
}
