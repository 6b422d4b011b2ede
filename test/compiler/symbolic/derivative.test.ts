import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gradient } from '../../../compiler/symbolic/derivative.js';
import { FUNCTION_NAMES } from '../../../compiler/symbolic/operators.js';
import { printTerm } from '../../../compiler/symbolic/print.js';
import { TermPool } from '../../../compiler/symbolic/term.js';
import { evaluateTerm, subterms } from '../../../compiler/symbolic/walk.js';
import { expectClose } from '../../support/numbers.js';

const valueAt = (term, point) => evaluateTerm(term, (leaf) => point[leaf.name]);

function slope(term, point, name, step) {
  const moved = (by) => valueAt(term, { ...point, [name]: point[name] + by });
  return (moved(step) - moved(-step)) / (2 * step);
}

test.each(FUNCTION_NAMES)('the first two derivatives of %s match finite differences', (name) => {
  const pool = new TermPool();
  const [x, y] = [pool.leaf('variable', 'x'), pool.leaf('variable', 'y')];
  const inner = pool.apply('*', x, y);
  const term = name === 'max' || name === 'min' ? pool.apply(name, inner, y) : pool.apply(name, inner);
  const points =
    name === 'acosh'
      ? [{ x: 1.5, y: 1.2 }]
      : [
          { x: 0.7, y: 0.6 },
          { x: 1.3, y: 0.4 },
        ];
  for (const point of points) {
    for (const first of gradient(pool, term)) {
      expectClose(valueAt(first.term, point), slope(term, point, first.by.name, 1e-6), 1e-7);
      for (const second of gradient(pool, first.term)) {
        expectClose(valueAt(second.term, point), slope(first.term, point, second.by.name, 1e-6), 1e-7);
      }
    }
  }
});

test('derivatives of random expressions match finite differences', () => {
  const step = fc.tuple(fc.constantFrom('+', '-', '*', '/', '^', 'negate', 'sin', 'exp'), fc.nat(), fc.nat());
  const point = { x: 0.8, y: 1.3, p: 0.4 };
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 25 }), (steps) => {
    const pool = new TermPool();
    const terms = [
      pool.constant(2),
      pool.leaf('parameter', 'p'),
      pool.leaf('variable', 'x'),
      pool.leaf('shock', 'y'),
    ];
    for (const [operator, i, j] of steps) {
      const operands = [terms.at(-1 - (i % 2)), terms[j % terms.length]];
      const term = pool.apply(operator, ...operands.slice(0, operator.length > 1 ? 1 : 2));
      const tame = Math.abs(Math.log(Math.abs(valueAt(term, point)))) < 3;
      if (tame && (operator !== '^' || valueAt(operands[0], point) > 0)) terms.push(term);
    }
    for (const { by, term } of gradient(pool, terms.at(-1))) {
      expectClose(valueAt(term, point), slope(terms.at(-1), point, by.name, 1e-7), 1e-5);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test('shared subexpressions stay shared', () => {
  const pool = new TermPool();
  let term = pool.leaf('variable', 'x');
  for (let i = 0; i < 60; i++) term = pool.apply('*', pool.apply('cos', term), pool.apply('sin', term));
  expect(subterms([gradient(pool, term)[0].term]).length).toBeLessThan(1000);
});

test('a sum of thousands of terms needs no deep stack', () => {
  const pool = new TermPool();
  let term = pool.constant(0);
  for (let i = 1; i <= 20_000; i++) {
    term = pool.apply('+', term, pool.apply('*', pool.constant(i), pool.leaf('variable', 'x')));
  }
  expect(printTerm(gradient(pool, term)[0].term)).toBe(String((20_000 * 20_001) / 2));
});
