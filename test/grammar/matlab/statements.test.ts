import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMatlab } from '../../../grammar/matlab/index.js';

const parse = (text) => parseMatlab(text, { file: 'm.mod', line: 10, column: 5, endLine: 10, endColumn: 5 });
const kinds = (text) =>
  parse(text)
    .map(({ kind }) => kind)
    .join(' ');

test.each([
  ['if a, b = 1; elseif c disp(1), else hold on, endif', 'if assignment elseif expression else command end'],
  ['if (a) b = 1 end', 'if assignment end'],
  ['for (k = 1:3) continue; end\nwhile 1 break, end', 'for continue end while break end'],
  ["switch a\ncase {1, 'b'}\notherwise\nend", 'switch case otherwise end'],
  ['try, a; catch problem\nend', 'try expression catch end'],
  ['function [a, b] = f(x)\nreturn\nend', 'function return end'],
  ["s.(['a' b]){end}.c(:, 1) = {@sin, @(x) x', \"q\" 'r'}", 'assignment'],
  ["a = b' * c'; % it's\n// it's\nd = 'x % y';", 'assignment assignment'],
  ['a = f(2014q3:2020Q1, Smoothing=1600)', 'assignment'],
  ['a = s.end + s.if', 'assignment'],
  ['a - b, a ==1, a (1), a -b', 'expression expression expression command'],
  ['a = f(1,\nb = 2', 'unparsed assignment'],
  ['a = [1 2\nb = 2', 'unparsed'],
  ["a = 'open\nb = 2", 'unparsed assignment'],
  ['a = [1 2x]; a = [1,,2]; 1 = a', 'unparsed unparsed unparsed'],
])('%j', (text, expected) => expect(kinds(text)).toBe(expected));

test('commands keep their words', () => {
  expect(parse("load -ascii '../my data.txt' y % why")).toMatchObject([
    { name: 'load', words: ['-ascii', '../my data.txt', 'y'] },
  ]);
  expect(parse('load ../data/us.mat;')).toMatchObject([{ words: ['../data/us.mat'] }]);
});

test('targets are named up to their first index', () => {
  expect(parse('[M_.params(2), ~, s(2).x a.b] = f(1)')[0].targets.map(({ name }) => name)).toEqual([
    'M_.params',
    '~',
    's',
    'a.b',
  ]);
});

test('spans start from the origin', () => {
  expect(parse('a = 1;\r\n  b = [1\n2];').map(({ span }) => Object.values(span))).toEqual([
    ['m.mod', 10, 5, 10, 10],
    ['m.mod', 11, 3, 12, 3],
  ]);
});

test('what cannot be read says what it might do', () => {
  expect(parse('a.b = c $ d; n++; ++n; if a ? b')).toMatchObject([
    { identifiers: ['a', 'c', 'd'], hasAssignment: true },
    { identifiers: ['n'], hasAssignment: true },
    { identifiers: ['n'], hasAssignment: true },
    { kind: 'unparsed', keyword: 'if', hasAssignment: false },
  ]);
});

test.each([
  ['brackets', '('.repeat(9999) + '1' + ')'.repeat(9999)],
  ['sums', '1+'.repeat(20_000) + '1'],
  ['signs', '~'.repeat(20_000) + '1'],
  ['fields', 'a' + '.b'.repeat(20_000)],
  ['functions', '@()'.repeat(9999) + '1'],
])('endless %s are too deep', (_, text) => {
  expect(parse(`x = ${text}`)).toMatchObject([{ kind: 'unparsed', cause: 'too-deep' }]);
});

test('a literal may have 200,000 numbers', () => {
  expect(parse(`x = [${'1.5 -2 3e1 4\n'.repeat(50_000)}]`)[0].value.values).toHaveLength(200_000);
  expect(parse(`x = [${'1.5 -2 3e1 4\n'.repeat(5000)} a]`)[0].value.rows).toHaveLength(5001);
});

test('any text gives statements in order', () => {
  const piece = fc.constantFrom(
    ...'()[]{}\'" ,;:=+-*^.@~%\n1a$',
    ...'if |for |end|...|function |catch |%{'.split('|'),
  );
  const inOrder = (text) =>
    parse(text).every(({ span }, i, all) => i === 0 || all[i - 1].span.endLine <= span.line);
  fc.assert(fc.property(fc.string({ unit: piece, maxLength: 14 }), inOrder), { seed: 1, numRuns: 1500 });
});
