// What cannot be reached through the protocol on every machine.
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Threads } from '../../lsp/background/threads.js';
import { Files } from '../../lsp/files/files.js';
import { Project } from '../../lsp/project/project.js';
import { applyChange, follow } from '../../lsp/text/edits.js';
import { toRange } from '../../lsp/text/source.js';

describe('on Windows', () => {
  const stored = new Map([
    ['c:\\models\\model.mod', 'var y; model;\n@#include "Parts\\Law.inc"\nend;'],
    ['c:\\models\\parts\\law.inc', 'y = 1;'],
  ]);
  const disk = {
    path: path.win32,
    ignoresCase: true,
    has: (file: string) => stored.has(file.toLowerCase()),
    read: (file: string) => (disk.has(file) ? Buffer.from(stored.get(file.toLowerCase())!) : undefined),
    list: (folder: string) =>
      folder.toLowerCase() === 'c:\\models' ? [{ name: 'model.mod', isFolder: false }] : [],
  };

  it('an open file overrides the disk however it is spelt', () => {
    const files = new Files(disk);
    const uri = 'file:///C%3A/models/parts/law.inc';
    const file = files.fileOf(uri);
    files.open.set(file, 'y = unknown;');
    const model = new Project(files).modelOf(file);
    expect(files.uriOf(model.file)).toBe('file:///c%3A/models/model.mod');
    expect(model.diagnostics.map(({ code, span }) => [code, files.uriOf(span.file)])).toContainEqual([
      'unknown-name',
      uri,
    ]);
  });

  it('a network share keeps its host', () => {
    const files = new Files(disk);
    const model = files.fileOf('file://server/share/model.mod');
    expect(files.uriOf(files.resolve('a b.inc', model)!)).toBe('file://server/share/a%20b.inc');
  });
});

describe('the worker threads', () => {
  const source = `import { parentPort } from 'node:worker_threads';
    parentPort.on('message', ({ file }) => {
      while (file === 'endless');
      if (file === 'crash') throw new Error('crashed');
      parentPort.postMessage({ kind: 'done', result: file });
    });`;
  const script = new URL(`data:text/javascript,${encodeURIComponent(source)}`);
  const task = (file: string) => ({ kind: 'check' as const, file, views: [], open: new Map() });

  it('outlive a runaway and a crash', async () => {
    const threads = new Threads({ script, graceMs: 10, limitMs: 60_000 });
    const [endless, next] = [threads.run(task('endless')), threads.run(task('next'))];
    threads.cancel('endless');
    expect(await endless).toEqual({ kind: 'superseded' });
    expect(await next).toEqual({ kind: 'done', result: 'next' });
    expect(await threads.run(task('crash'))).toEqual({ kind: 'failed', message: 'crashed' });
    expect(await threads.run(task('last'))).toEqual({ kind: 'done', result: 'last' });
    threads.stop();
  });

  it('stop a task at the time limit', async () => {
    const threads = new Threads({ script, graceMs: 10, limitMs: 50 });
    expect((await threads.run(task('endless'))).kind).toBe('failed');
    threads.stop();
  });
});

describe('a span that follows an edit', () => {
  it('still covers its word, or is dropped only if the edit touched it', () => {
    const filler = fc.string({ unit: fc.constantFrom('a', ' ', '\n'), maxLength: 8 });
    const lines = (text: string) => TextDocument.create('', '', 0, text);
    const property = fc.property(
      filler,
      filler,
      filler,
      fc.nat(20),
      fc.nat(6),
      (head, tail, typed, at, cut) => {
        const before = `${head}WORD${tail}`;
        const [start, end, from, to] = [head.length, head.length + 4, at, at + cut].map((offset) =>
          lines(before).positionAt(offset),
        );
        const span = {
          file: 'f',
          line: start.line + 1,
          column: start.character + 1,
          endLine: end.line + 1,
          endColumn: end.character + 1,
        };
        const { text, edit } = applyChange('f', before, { range: { start: from, end: to }, text: typed });
        const moved = follow(span, edit);
        if (at + cut <= head.length || at >= head.length + 4)
          expect(lines(text).getText(toRange(moved!))).toBe('WORD');
        else if (moved) expect(lines(text).getText(toRange(moved))).toMatch(/^W[^]*D$/);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 500 });
  });
});
