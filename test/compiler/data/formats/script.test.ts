import { expect, test } from 'vitest';
import { readTable } from '../../../../compiler/data/read-table.js';
import { bytesOf, fixture, read } from './reading.js';

const SIBLINGS = new Map([
  ['raw.dat', bytesOf('% two series\n1 10\n3 20\n')],
  ['base.m', bytesOf('a = [1 2];')],
  ['detrend.m', bytesOf('function y = detrend(x)')],
  ['circle.m', bytesOf('circle')],
  ['saved.mat', fixture('data/octave-v7.mat')],
]);
const options = { readSibling: (name) => SIBLINGS.get(name) };
const tainted = (at) => `unevaluated-data-line ${at}`;

test.each([
  ['clear all; clc\nd = [1 2; 3 4]; a = d(:, 1); b = 1:3; plot(a), clear d', { a: [1, 3], b: [1, 2, 3] }],
  ['load raw.dat; a = demean(raw(:, 1));', { a: [-1, 1] }],
  ["d = load('raw.dat'); a = d(:, 2);", { a: [10, 20] }],
  ['load saved r', { r: [3, 4, 5] }],
  ["f = load('saved.mat'); a = f.s.y; clear f", { a: [7, 8] }],
  ['base; a = 2*a;', { a: [2, 4] }],
  ['a = 1; return\na = 2;', { a: [1] }],
  [
    "FREQ__ = 4; INIT__ = '1994Q3'; NAMES__ = {'a'}; TAGS__ = struct(); a = [1; 2];",
    { start: '1994Q3', a: [1, 2] },
  ],
  ["INIT__ = dates('1994M3'); a = 1;", { start: '1994M3', a: [1] }],
  ["FREQ__ = 1; INIT__ = ' 1Y'; a = 1;", { a: [1] }],
  ["FREQ__ = 12; INIT__ = '1994Q3'; a = 1;", 'bad-data-date 1:14'],
  ['a = 1;\nb = hpfilter(a);\nc = b + 1;', { a: [1], b: tainted('2:5'), c: tainted('2:5') }],
  ['a = f(1); a = 2;', { a: [2] }],
  ['pi = f(1); a = pi;', { pi: tainted('1:6'), a: tainted('1:6') }],
  ['a = 1; b = 2;\nif a\n b(2) = 3;\nend\nc = 4;', { a: [1], b: tainted('3:2'), c: [4] }],
  ['a = 1;\nif a, return, end\na = 2;', { a: tainted('3:1') }],
  ['a = 1;\nmystery\nb = 2;', { a: tainted('2:1'), b: [2] }],
  ["a = 1;\neval('a = 2');", { a: tainted('2:1') }],
  ['a = 1;\nload absent\nb(2) = 1;', { a: tainted('2:1'), b: tainted('2:1') }],
  ['a = 1;\ncircle', { a: tainted('1:1') }],
  ['a = 1; b = 2;\na = 3 $;', { a: tainted('2:1'), b: [2] }],
  ['a = [1 2\n3 4\n5 6 7];', { a: tainted('3:1') }],
  ['a = mean(1:3);\nfunction m = mean(x)\nm = 0;\nend', { a: tainted('2:1'), mean: tainted('2:1') }],
  ['a = [1 2]\n3 4];', { a: tainted('2:1') }],
  ['a = detrend(1:3);', { a: tainted('1:5') }],
  ['a = log([1 0]);', { a: 'bad-data-value 1:1' }],
  ['% nothing', 'unreadable-data-file 1:1'],
  ['function a = f\na = 1;', 'unreadable-data-file 1:1'],
])('%j', async (text, expected) => expect(await read(text, 'd.m', options)).toEqual(expected));

test('a matrix is no series, and a missing file may have held any name', async () => {
  const table = await readTable(bytesOf('load absent\nd = eye(2); a = 1:3;'), 'd.m');
  expect(table.rows).toBe(3);
  expect(() => table.column('d')).toThrow("'d' is a 2 by 2 matrix");
  expect(() => table.column('y')).toThrow("cannot be found or read ('absent')");
});
