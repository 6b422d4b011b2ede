import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExpression, printExpression } from '../../grammar/index.js';
import { describe, textAt, withoutSpans } from './support.js';

function tree(text) {
  const { expression, problems } = parseExpression(text, 'flag');
  expect(problems).toEqual([]);
  return withoutSpans(expression);
}

// As Dynare 5.3's preprocessor groups them (json=parse).
test.each([
  ['-x^2', '-(x^2)'],
  ['a^-b*c', '(a^(-b))*c'],
  ['2^-a^2', '2^(-(a^2))'],
  ['-a*b', '(-a)*b'],
  ['a-b-c', '(a-b)-c'],
  ['a/b*c', '(a/b)*c'],
  ['a+b*c^d', 'a+(b*(c^d))'],
  ['a<b==c>=d', '(a<b)==(c>=d)'],
  ['a<b+1<c', '(a<(b+1))<c'],
  ['a*-b--c', '(a*(-b))-(-c)'],
])('%s groups as %s', (text, bracketed) => expect(tree(text)).toEqual(tree(bracketed)));

test.each([
  ['1d-3', 0.001],
  ['1.5D2', 150],
  ['1.', 1],
  ['.5', 0.5],
  ['1.e2', 100],
  ['007', 7],
  ['Inf', Infinity],
  ['NaN', NaN],
])('%s is %d', (text, value) => expect(tree(text)).toEqual({ kind: 'number', value }));

test('calls, expectations and dotted names', () => {
  expect(tree('EXPECTATION(-1)(max(M_.x, 2))')).toEqual({
    kind: 'expectation',
    shift: -1,
    operand: {
      kind: 'call',
      callee: { name: 'max' },
      operands: [
        { kind: 'name', name: 'M_.x' },
        { kind: 'number', value: 2 },
      ],
    },
  });
});

test('a span takes in the brackets of its operands', () => {
  const text = '1 + (a+b)*(c)';
  expect(textAt(text, parseExpression(text, 'flag').expression.right.span)).toBe('(a+b)*(c)');
});

test.each([
  ['', '1:1 syntax-error: Expected a number, a name or a bracket, but nothing follows.'],
  ['1 2', "1:3 syntax-error: Expected an operator after '1', but found '2'."],
  ['a^b^c', '1:4 ambiguous-power: A power of a power needs brackets, since it can be read in two ways.'],
])('%j is refused', (text, message) => {
  const { expression, problems } = parseExpression(text, 'flag');
  expect([expression.kind, ...problems.map((problem) => describe(problem))]).toEqual(['missing', message]);
});

test('a sum of 5,000 terms parses and prints', () => {
  const text = Array.from({ length: 5000 }, (_, k) => `a*x${k}`).join(' + ');
  expect(printExpression(parseExpression(text, 'flag').expression)).toBe(text);
});

test.each(['(', '-', 'f(', 'a^-', '(1==1<1+1*'])('endless nesting of %s is one problem', (opener) => {
  expect(parseExpression(opener.repeat(20_000), 'flag').problems.map(({ kind }) => kind)).toEqual([
    'too-deep',
  ]);
});

test('printing and parsing again gives the same tree', () => {
  const name = fc.constantFrom('x', 'e', 'd2', 'constructor', 'data');
  const kind = fc.constant;
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 6 },
      fc.record({ kind: kind('name'), name }),
      fc.record({ kind: kind('number'), value: fc.double({ min: 0 }) }),
      fc.record({ kind: kind('unary'), operator: fc.constantFrom('+', '-'), operand: tie('expression') }),
      fc.record({
        kind: kind('expectation'),
        shift: fc.integer({ min: -3, max: 3 }),
        operand: tie('expression'),
      }),
      fc.record({
        kind: kind('call'),
        callee: fc.record({ name }),
        operands: fc.array(tie('expression'), { minLength: 1, maxLength: 2 }),
      }),
      {
        weight: 5,
        arbitrary: fc.record({
          kind: kind('binary'),
          operator: fc.constantFrom('+', '-', '*', '/', '^', '<', '>=', '==', '!='),
          left: tie('expression'),
          right: tie('expression'),
        }),
      },
    ),
  }));
  fc.assert(
    fc.property(expression, (original) => void expect(tree(printExpression(original))).toEqual(original)),
    { seed: 1, numRuns: 500 },
  );
});
