import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { type ProgressReport, runCommandLine } from '../../lsp/vscode/runs/child.js';

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath child '));
const product = { entry: path.join(home, 'command.mjs'), library: home, env: process.env };
let cwd: string;

beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL('sample-command.ts', import.meta.url))];
  await build({ entryPoints, outfile: product.entry, bundle: true, platform: 'node', format: 'esm' });
});
beforeEach(() => void (cwd = fs.mkdtempSync(path.join(home, 'run'))));
afterAll(() => fs.rmSync(home, { recursive: true }));

function cancelMidway(work: string) {
  const controller = new AbortController();
  const onProgress = ({ done }: ProgressReport) => done > 0 && controller.abort();
  return runCommandLine(product, [work], { cwd, signal: controller.signal, onProgress });
}

test('progress arrives during synchronous work, and the process ends by itself', async () => {
  const reports: ProgressReport[] = [];
  const onProgress = (report: ProgressReport) => {
    reports.push(report);
    if (report.left) fs.writeFileSync(path.join(cwd, 'enough'), '');
  };
  const outcome = await runCommandLine(product, ['spin', 'a "b" $c &'], { cwd, onProgress });
  expect(outcome).toEqual({ kind: 'answered', diagnostics: [], files: ['spin', 'a "b" $c &', '--json'] });
  expect(reports[0]).toEqual({ label: 'Working', done: 0, total: 1, left: '' });
  expect(reports.at(-1)).toMatchObject({
    done: 1,
    total: 4,
    left: expect.stringMatching(/^at most .* left$/),
  });
});

test('progress is throttled', async () => {
  let reports = 0;
  await runCommandLine(product, ['flood'], { cwd, onProgress: () => reports++ });
  expect(reports).toBeGreaterThan(0);
  expect(reports).toBeLessThan(1000);
});

test.each(['spin', 'write', 'stubborn'])('cancelling stops %s and leaves no file', async (work) => {
  expect(await cancelMidway(work)).toEqual({ kind: 'cancelled' });
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test('the word that stands for a signal on Windows stops a run and leaves no file', async () => {
  const child = fork(product.entry, ['write'], { cwd, execArgv: [] });
  await once(child, 'message');
  child.send('interrupt');
  const [status] = await once(child, 'exit');
  expect(status).not.toBe(0);
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test('a process that dies, or cannot start, says why', async () => {
  expect(await runCommandLine(product, ['crash'], { cwd })).toEqual({
    kind: 'crashed',
    detail: expect.stringContaining('out of luck'),
  });
  expect(await runCommandLine(product, ['flood'], { cwd: path.join(cwd, 'gone') })).toEqual({
    kind: 'crashed',
    detail: expect.stringContaining('ENOENT'),
  });
});
