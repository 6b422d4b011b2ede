import fs from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

let folder, runTasks, sample;

// Threads load JavaScript, so the worker is bundled as the build does it, in a place from which piscina resolves.
beforeAll(async () => {
  const cache = path.join(import.meta.dirname, '../../../node_modules/.cache');
  fs.mkdirSync(cache, { recursive: true });
  folder = fs.mkdtempSync(path.join(cache, 'workers-'));
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
  const entryPoints = [path.join(import.meta.dirname, 'sample.worker.ts')];
  await build({
    entryPoints,
    outdir: folder,
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: ['piscina'],
  });
  ({ runTasks, sample } = await import(path.join(folder, 'sample.worker.js')));
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

async function collect(tasks, options) {
  const results = [];
  for await (const result of runTasks(sample, 10, tasks, options)) results.push(result);
  return results;
}

describe.each([1, 2])('on %d threads', (threads) => {
  it('results come in order, with progress', async () => {
    let advanced = 0;
    const tasks = [1, 2, 3, 4, 5, 6].map((value) => ({ value, wait: value === 1 ? 50 : 0 }));
    const results = await collect(tasks, { threads, onAdvance: (amount) => (advanced += amount) });
    expect(results.map(({ product }) => product[0])).toEqual([10, 20, 30, 40, 50, 60]);
    expect(results[0].threadId === threadId).toBe(threads === 1);
    expect(advanced).toBeGreaterThan(1);
  });

  it('tasks are taken only as results are consumed', async () => {
    let taken = 0;
    function* endless() {
      for (;;) yield { value: ++taken };
    }
    for await (const { product } of runTasks(sample, 1, endless(), { threads })) if (product[0] === 5) break;
    expect(taken).toBeLessThan(5 + 2 * threads);
  });

  it("a task's error ends the run without waiting for others", async () => {
    const tasks = [{ value: 1, wait: threads === 1 ? 0 : 3_600_000 }, { value: 2, fail: true }, { value: 3 }];
    await expect(collect(tasks, { threads })).rejects.toThrow('task 2 failed');
  });
});

it('a short job stays in this thread', async () => {
  const results = await collect([{ value: 1 }, { value: 2 }], { threads: 8, estimatedSeconds: 0.1 });
  expect(results.map((result) => result.threadId)).toEqual([threadId, threadId]);
});
