import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const DYNARE = process.env.DYNARE_PATH ?? '/usr/lib/dynare/matlab';
/** Both sides get one thread. */
const ENVIRONMENT = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };

/** Output goes to a file, so that this process's reading of it is no part of the time. */
function timed(program, args, cwd) {
  const file = path.join(cwd, 'output.txt');
  const output = fs.openSync(file, 'w');
  const began = performance.now();
  const { stderr, status } = spawnSync(program, args, {
    cwd,
    env: ENVIRONMENT,
    stdio: ['ignore', output, 'pipe'],
  });
  const seconds = (performance.now() - began) / 1000;
  fs.closeSync(output);
  return { stdout: fs.readFileSync(file, 'utf8'), stderr, status, seconds };
}

export function saddlepath(folder, ...args) {
  const { stdout, status, seconds } = timed(
    process.execPath,
    [path.join(ROOT, 'dist/saddlepath.js'), ...args, '--json', '--threads', '1'],
    folder,
  );
  if (status !== 0) throw new Error(`saddlepath ${args.join(' ')} failed: ${stdout}`);
  return { output: JSON.parse(stdout), seconds };
}

export function hasDynare() {
  return fs.existsSync(DYNARE) && spawnSync('octave-cli', ['--version']).status === 0;
}

/** Runs a model file that prints a line `RESULT numbers...`. */
export function dynare(folder, file) {
  const { stdout, stderr, seconds } = timed(
    'octave-cli',
    ['--eval', `addpath('${DYNARE}'); dynare ${file} nograph`],
    folder,
  );
  const numbers = /^RESULT (.*)$/m.exec(stdout)?.[1].trim().split(/\s+/).map(Number);
  if (!numbers) throw new Error(`Dynare failed on ${file}:\n${stdout.slice(-2000)}\n${stderr}`);
  return { numbers, seconds };
}

export function inTemporaryFolder(work) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath-bench-'));
  try {
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** A race between two tools means nothing unless they reach the same answer. */
export function requireAgreement(what, ours, theirs) {
  if (!(Math.abs(ours - theirs) <= 1e-6 * (1 + Math.abs(theirs))))
    throw new Error(`${what}: we have ${ours}, Dynare ${theirs}`);
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
