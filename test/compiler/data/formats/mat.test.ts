import { expect, test } from 'vitest';
import { readTable } from '../../../../compiler/data/read-table.js';
import { bytesOf, fixture, read } from './reading.js';

const FILES = 'octave-v4 octave-v6 octave-v7 octave-text scipy-v4 scipy-v5 scipy-compressed'.split(' ');
const readFixture = (name) => read(fixture(`data/${name}.mat`), 'd.mat');

test.each(FILES)('reads %s', async (name) => {
  expect(await readFixture(name)).toMatchObject({
    start: '1990Q3',
    y: [1.5, -2.25, NaN, 1e-7],
    r: [3, 4, 5],
  });
  const table = await readTable(fixture(`data/${name}.mat`), 'd.mat');
  expect(() => table.column('z')).toThrow('complex');
  expect(() => table.column('block')).toThrow('2 by 2');
});

test('reads every storage type', async () => {
  const table = await readFixture('scipy-compressed');
  for (const bits of [8, 16, 32, 64])
    expect([...table[`int${bits}`], ...table[`uint${bits}`]]).toEqual([1, -100, 1, 100]);
  expect(table).toMatchObject({ float32: [1, -100], flag: [1, 0] });
});

test("reads the other byte order, structs and Dynare's packed series", async () => {
  expect(await readFixture('big-endian')).toEqual({ r: [3, -400, 5] });
  expect(await readFixture('octave-v6')).toMatchObject({ 's.y': [7, 8], 's.inner.r': [9] });
  expect(await readFixture('octave-series')).toEqual({
    start: '2001M11',
    gdp: [1, 2, 3],
    rate: [10, 20, 30],
  });
});

test('says how to save a v7.3 file again', async () => {
  const error = await readTable(bytesOf('MATLAB 7.3 MAT-file'.padEnd(600)), 'd.mat').catch((error) => error);
  expect(error.diagnostics[0].hint).toContain('-v7');
});

test.each(FILES)('%s cut short is damaged', async (name) => {
  expect(await read(fixture(`data/${name}.mat`).slice(0, -9), 'd.mat')).toBe('unreadable-data-file 1:1');
});

test('a flipped bit in compressed data never gives other numbers', async () => {
  const good = fixture('data/octave-series.mat');
  const expected = await read(good, 'd.mat');
  for (let at = 128; at < good.length; at++) {
    expect([expected, 'unreadable-data-file 1:1']).toContainEqual(
      await read(good.with(at, good[at] ^ 4), 'd.mat'),
    );
  }
});
