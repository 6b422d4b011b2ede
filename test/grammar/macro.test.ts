import { expect, test } from 'vitest';
import { parse } from '../../grammar/index.js';
import { describe, textAt } from './support.js';

function withFiles(files) {
  const texts = new Map(Object.entries(files));
  const readInclude = (path, _from, folders) => {
    const file = [path, ...folders.map((folder) => `${folder}/${path}`)].find((name) => texts.has(name));
    return file && { file, text: texts.get(file) };
  };
  return { readInclude };
}

function expand(text, options) {
  const { expanded, problems } = parse(text, 'm.mod', options);
  expect(problems).toEqual([]);
  return expanded;
}

// From `dynare-preprocessor m.mod savemacro onlymacro`, Dynare 5.3.
test.each([
  ['@{1/3} @{1e15} @{1e14} @{1e-5} @{0.0001}', '0.333333333333333 1e+15 100000000000000 1e-05 0.0001'],
  ['@{123456789012345678} @{1/0} @{-1/0} @{-0}', '1.23456789012346e+17 inf -inf -0'],
  ['@{[1,"a",(1,2)]} @{[1:3]} @{(1,)} @{()} @{TRUE}', '[1, a, (1, 2)] [[1, 2, 3]] (1) () true'],
  ['@{-2^2} @{2^-1} @{!0==1} @{1+1:2+2} @{1 in 1:3} @{1||0&&0}', '-4 0.5 false [2, 3, 4] true true'],
  ['@{6:-2.1:-1} @{0:0.1:0.3} @{3:1}', '[6, 3.9, 1.8, -0.3] [0, 0.1, 0.2] []'],
  [
    '@{[1,1,2]|[2,3,3]} @{[1,1,2]&[2,1,1]} @{[1,1,2]-[2]} @{[1]|[2]&[3]}',
    '[1, 1, 2, 3] [2, 1, 1] [1, 1] [1]',
  ],
  ['@{[1,2]^2} @{[(1,2)]*[3]}', '[(1, 1), (1, 2), (2, 1), (2, 2)] [(1, 2, 3)]'],
  [
    '@{(string)[1,2]} @{(bool)"0"} @{(real)true} @{(array)(1,2)} @{(tuple)1} @{(real)"1"+2}',
    '[1, 2] false 1 [1, 2] (1) 3',
  ],
  ['@{true==1} @{"a"!=1} @{"a"<"b"} @{0 && zz} @{"a}"+"b"}', 'false true true false a}b'],
  [
    '@{mod(-1,3)} @{round(-2.5)} @{sum([1,2])} @{isempty("")} @{LENGTH([1])} @{isreal(1)}',
    '-1 -3 3 true 1 true',
  ],
  [
    '@{normcdf(1)} @{normpdf(1,0,2)} @{gamma(5)} @{lgamma(0.5)}',
    '0.841344746068543 0.17603266338215 24 0.5723649429247',
  ],
  ['@{[i in 1:5 when mod(i,2)==0]} @{[(j,i+1) for (i,j) in (1:2)^2 when i<j]}', '[2, 4] [(2, 2)]'],
  ['@#define v=[4,5,6]\n@#define s="abc"\n@{v[1:1]} @{v[1,3]} @{s[2:3]} @{v[2:1]}', '4 [4, 6] bc []'],
  ['@#define f(x)=x+y\n@#define g(y)=f(1)\n@#define y=10\n@{g(2)}', '11'],
  ['  @# DEFINE a = 1 + \\\\ // c\n 2\n@#define b\n@{a} @{b}', '3 1'],
  ['@#for (i,j) in [1,2]*["a"] when i>1\n@{j}@{i}\n@#endfor\n@{i}', 'a2\n2'],
  ['@#if 0\na\n@#elseif !defined(z) // c\nb\n@#else\nc\n@#endif', 'b\n'],
  ['@#define z=false\n@#ifdef z\na\n@#endif\n@#ifndef z\nb\n@#endif', 'a\n'],
  ['// @#define a=1\n/*\n@#define b=2\n*/ % @{defined(a)} @{b}', '// @#define a=1\n/*\n*/ % false 2'],
])('%j expands as in Dynare', (text, expanded) => expect(expand(text)).toBe(expanded));

test('-D gives expressions or words, and the file has the last say', () => {
  const defines = new Map([
    ['n', '1+1'],
    ['c', 'US'],
    ['p', 'a/b.csv'],
    ['k', '5'],
  ]);
  expect(expand('@#define k = 6\n@{n*2} @{c} @{p} @{k}', { defines })).toBe('4 US a/b.csv 6');
});

test('echoes are gathered', () => {
  const { messages } = parse(
    '@#define s = "a"\n@#define f(x) = x*2\n@#echo 1+1\n@#echomacrovars\n@#echomacrovars(save) s',
    'm.mod',
  );
  expect(messages).toEqual(['2', 's = "a"', 'f(x) = x*2', 's = "a"']);
});

test('spans lead back to what was written, in the right file', () => {
  const inner =
    '// names\n@#for c in ["home", "abroad"]\n  var y_@{c} k;\n@#endfor\nvarexo e; // no line end';
  const outer = '@#includepath "lib"\n@#include "names.mod"\nparameters a;';
  const { statements } = parse(outer, 'm.mod', withFiles({ 'lib/names.mod': inner }));
  const written = ({ name, span }) => [name, span.file, textAt(span.file === 'm.mod' ? outer : inner, span)];
  expect(
    statements
      .flatMap(({ names }) => names)
      .map(written)
      .slice(2),
  ).toEqual([
    ['y_abroad', 'lib/names.mod', 'y_@{c}'],
    ['k', 'lib/names.mod', 'k'],
    ['e', 'lib/names.mod', 'e'],
    ['a', 'm.mod', 'a'],
  ]);
});

test.each([
  ['@#define a = 1 + zz\n@{a}\nmodel;', "1:18 macro-error: The macro variable 'zz' is not defined."],
  ['@#define a = 1;\n@{a}', "1:15 macro-error: Expected the end of the macro expression, but found ';'."],
  ['@#for i in 1:3\n@{"a" + i}\n@#endfor', "2:3 macro-error: '+' does not apply to a string and a number."],
  ['@#for i in 3\n@#endfor', '1:12 macro-error: Expected an array, but this gives a number.'],
  ['@#for i 1:3\n@{i}\n@#endfor', "1:9 macro-error: Expected 'in', but found '1'."],
  ['@#define v = [1]\n@{v[2]}', '2:3 macro-error: There is no element 2 among 1 element.'],
  ['@{max(1)}', "1:3 macro-error: 'max' takes 2 arguments, not 1."],
  ['@{(real)"8 a"}', '1:3 macro-error: "8 a" cannot be turned into a number.'],
  ['@#if 1\nx', "1:1 macro-error: This '@#if' is never closed."],
  ['@#endfor', "1:1 macro-error: This '@#endfor' belongs to no '@#for'."],
  ['@#defin a = 1', "1:1 macro-error: There is no directive '@#defin'."],
  ['x = @{1;', "1:5 macro-error: This '@{' is never closed."],
  ['@#error "Pick a " + "rule"\n@{zz}', '1:1 macro-error: Pick a rule'],
  ['@#include "none.mod"\n@{zz}', "1:1 include-not-found: Cannot find 'none.mod'."],
  ['@#include "a.mod"', "1:1 include-cycle: 'a.mod' includes itself: a.mod -> b.mod -> a.mod."],
  ['@{1:1e9}', '1:3 macro-limit: This macro value has more than 1,000,000 elements.'],
  ['@{(1:10)^20}', '1:3 macro-limit: This macro value has more than 1,000,000 elements.'],
  [
    '@#define f(x) = f(x)\n@{f(1)}',
    '1:19 macro-limit: This macro expression calls or nests more than 1,000 levels deep.',
  ],
  [
    '@#for i in 1:1e5\n@#for j in 1:1e5\n@#endfor\n@#endfor',
    '2:1 macro-limit: The macros take more than 10,000,000 steps to expand.',
  ],
  [
    '@#for i in 1:3\nparameters p@{i}\n@#endfor',
    "2:17 missing-semicolon: A semicolon is missing after 'p1'.",
  ],
])('%j is one problem', (text, message) => {
  const files = withFiles({ 'a.mod': '@#include "b.mod"', 'b.mod': '@#include "a.mod"' });
  expect(parse(text, 'm.mod', files).problems.map((problem) => describe(problem))).toEqual([message]);
});

test('endless nesting and output are refused', () => {
  const limits = (text) => parse(text, 'm.mod').problems.map(({ what }) => what);
  expect(limits(`@{${'['.repeat(10_000)}}`)).toEqual(['nesting']);
  expect(limits('@#if 1\n'.repeat(5000) + '@#endif\n'.repeat(5000))).toEqual(['nesting']);
  expect(limits(`@#for i in 1:1e5\n${'x'.repeat(1000)}\n@#endfor`)).toEqual(['output']);
});
