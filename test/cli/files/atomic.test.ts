import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { OutputBatch } from '../../../cli/files/atomic.js';

let folder;
beforeEach(() => void (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
const listing = () => fs.readdirSync(folder, { recursive: true }).sort();

function batchOver(earlier) {
  for (const name of earlier) fs.writeFileSync(path.join(folder, name), 'old');
  return new OutputBatch(folder);
}

describe('an output batch', () => {
  it('changes nothing until it is committed', () => {
    const batch = batchOver(['a', 'stale']);
    batch.write('a', 'draft');
    batch.write('a', 'new');
    batch.remove('stale');
    batch.remove('absent');
    const stream = batch.open('b');
    stream.write('one, ');
    stream.write(new TextEncoder().encode('two'));
    expect([read('a'), read('stale')]).toEqual(['old', 'old']);
    batch.commit();
    batch.discard();
    expect(listing()).toEqual(['a', 'b']);
    expect([read('a'), read('b')]).toEqual(['new', 'one, two']);
  });

  it('leaves no file, folder or signal handler when discarded', () => {
    const handlers = process.listenerCount('SIGINT');
    const batch = batchOver(['a']);
    batch.write('a', 'new');
    batch.write('deep/b', 'new');
    batch.open('deep/er/c').write('half');
    batch.discard();
    expect(listing()).toEqual(['a']);
    expect(read('a')).toBe('old');
    expect(process.listenerCount('SIGINT')).toBe(handlers);
  });

  it('puts earlier files back when one cannot be replaced', () => {
    const batch = batchOver(['a']);
    fs.mkdirSync(path.join(folder, 'taken'));
    for (const name of ['a', 'b', 'taken']) batch.write(name, 'new');
    expect(() => batch.commit()).toThrow(expect.objectContaining({ syscall: 'rename' }));
    expect(listing()).toEqual(['a', 'taken']);
    expect(read('a')).toBe('old');
  });

  it("passes on Node's error when its folder cannot be made", () => {
    batchOver(['file']);
    const batch = new OutputBatch(path.join(folder, 'file', 'results'));
    expect(() => batch.write('a', '')).toThrow(expect.objectContaining({ syscall: 'mkdir' }));
    batch.discard();
    expect(listing()).toEqual(['file']);
  });
});
