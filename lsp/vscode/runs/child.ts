import { type ChildProcess, fork } from 'node:child_process';
import type { Product } from '../product.js';

/** How long a cancelled run may take to remove its half-written files before it is killed. */
const GRACE_MILLISECONDS = 2000;
/** The end of standard error says why a process died. */
const ERROR_TAIL = 2000;

/** A message on the command line's IPC channel. */
export interface ProgressReport {
  readonly label: string;
  readonly done: number;
  readonly total: number;
  readonly left: string;
}

/** An item of `diagnostics` under `--json`. Lines and columns count from 1. */
export interface RunDiagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Answer {
  readonly diagnostics: readonly RunDiagnostic[];
  /** What was written. */
  readonly files?: readonly string[];
}

export type Outcome =
  | ({ readonly kind: 'answered' } & Answer)
  | { readonly kind: 'cancelled' }
  | { readonly kind: 'crashed'; readonly detail: string };

export interface ChildOptions {
  readonly cwd: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (report: ProgressReport) => void;
}

/** Runs the command line with `--json` on this process's own Node. It settles once the child has gone. */
export function runCommandLine(
  { entry, env }: Product,
  args: readonly string[],
  { cwd, signal, onProgress }: ChildOptions,
): Promise<Outcome> {
  if (signal?.aborted) return Promise.resolve({ kind: 'cancelled' });
  // The editor's own flags, such as its debugging port, are not for the child.
  const child = fork(entry, [...args, '--json'], { cwd, env, execArgv: [], silent: true });
  let output = '';
  let errors = '';
  child.stdout?.setEncoding('utf8').on('data', (text: string) => (output += text));
  child.stderr
    ?.setEncoding('utf8')
    .on('data', (text: string) => (errors = (errors + text).slice(-ERROR_TAIL)));
  child.on('message', (report) => onProgress?.(report as ProgressReport));
  const cancel = () => interrupt(child);
  signal?.addEventListener('abort', cancel, { once: true });

  return new Promise<Outcome>((resolve) => {
    child.on('error', ({ message }) => resolve({ kind: 'crashed', detail: message }));
    child.on('close', (status, killedBy) => {
      const answer = parseAnswer(output);
      if (answer) resolve({ kind: 'answered', diagnostics: answer.diagnostics, files: answer.files });
      else if (signal?.aborted) resolve({ kind: 'cancelled' });
      else resolve({ kind: 'crashed', detail: errors.trim() || `It ended with ${killedBy ?? status}.` });
    });
  }).finally(() => signal?.removeEventListener('abort', cancel));
}

function interrupt(child: ChildProcess): void {
  // On Windows `kill` leaves no time to clean up.
  if (process.platform === 'win32') child.send('interrupt', () => undefined);
  else child.kill();
  const timer = setTimeout(() => child.kill('SIGKILL'), GRACE_MILLISECONDS);
  child.once('exit', () => clearTimeout(timer));
}

function parseAnswer(output: string): Answer | undefined {
  try {
    return JSON.parse(output) as Answer;
  } catch {
    return undefined;
  }
}
