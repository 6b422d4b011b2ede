import { Console } from 'node:console';
import { createConnection } from 'vscode-languageserver/node.js';
import { Threads } from './background/threads.js';
import { LOCAL_DISK } from './files/disk.js';
import { Files } from './files/files.js';
import { Server } from './server.js';

const GRACE_MS = 1000;
const LIMIT_MS = 120_000;

/** Serves an editor on standard input and output, until it says to exit or goes away. */
export function serveEditor(version: string): void {
  // A stray line on standard output would break the protocol.
  globalThis.console = new Console(process.stderr);
  process.on('uncaughtException', (error) => console.error(error));
  const script = new URL('./editor.worker.js', import.meta.url);
  const threads = new Threads({ script, graceMs: GRACE_MS, limitMs: LIMIT_MS });
  new Server(
    createConnection(process.stdin, process.stdout),
    new Files(LOCAL_DISK),
    threads,
    version,
  ).listen();
}
