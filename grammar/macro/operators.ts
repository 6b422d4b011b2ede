import { checkLimit, failure } from './failure.js';
import type { Collection, Value } from './tree.js';
import { areEqual, asCondition, asReal, collect, identity, isArray, typeOf } from './values.js';

export function applyUnary(operator: string, operand: Value): Value {
  if (operator === '!') return !asCondition(operand);
  return operator === '-' ? -asReal(operand) : asReal(operand);
}

export function applyBinary(operator: string, a: Value, b: Value): Value {
  const result = combine(operator, a, b);
  if (result === undefined) throw failure({ kind: 'operands', operator, types: [typeOf(a), typeOf(b)] });
  return result;
}

function combine(operator: string, a: Value, b: Value): Value | undefined {
  if (operator === '==') return areEqual(a, b);
  if (operator === '!=') return !areEqual(a, b);
  if (operator === 'in') return typeof b === 'object' ? b.items.some((item) => areEqual(a, item)) : undefined;
  if (typeof a === 'number' && typeof b === 'number')
    return arithmetic(operator, a, b) ?? compare(operator, a, b);
  if (typeof a === 'string' && typeof b === 'string') {
    checkLimit('elements', a.length + b.length);
    return operator === '+' ? a + b : compare(operator, a, b);
  }
  if (isArray(a) && isArray(b))
    return operator === '*' ? product(a, b) : setOperation(operator, a.items, b.items);
  return isArray(a) && operator === '^' && typeof b === 'number' ? power(a, b) : undefined;
}

function arithmetic(operator: string, a: number, b: number): number | undefined {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (operator === '/') return a / b;
  return operator === '^' ? a ** b : undefined;
}

function compare<T extends number | string>(operator: string, a: T, b: T): boolean | undefined {
  if (operator === '<') return a < b;
  if (operator === '>') return a > b;
  if (operator === '<=') return a <= b;
  return operator === '>=' ? a >= b : undefined;
}

/** Order and repeats come out as in Dynare: a union keeps all of `a`, and an intersection filters `b`. */
function setOperation(operator: string, a: readonly Value[], b: readonly Value[]): Value | undefined {
  if (operator === '+') return collect('array', a.concat(b));
  const seen = new Set((operator === '-' ? b : a).map(identity));
  const isSeen = (item: Value) => seen.has(identity(item));
  if (operator === '-')
    return collect(
      'array',
      a.filter((item) => !isSeen(item)),
    );
  if (operator === '&') return collect('array', b.filter(isSeen));
  if (operator !== '|') return undefined;
  return collect('array', a.concat(b.filter((item) => !isSeen(item) && seen.add(identity(item)))));
}

/** Tuples are joined rather than nested, so `a*b*c` holds triples. */
function product(a: Collection, b: Collection): Collection {
  checkLimit('elements', a.size * b.items.length + b.size * a.items.length);
  const parts = (item: Value) => (typeof item === 'object' && item.type === 'tuple' ? item.items : [item]);
  return collect(
    'array',
    a.items.flatMap((x) => b.items.map((y) => collect('tuple', parts(x).concat(parts(y))))),
  );
}

function power(base: Collection, exponent: number): Collection | undefined {
  if (!Number.isInteger(exponent) || exponent < 1) return undefined;
  checkLimit('nesting', exponent);
  let result = base;
  for (let k = 1; k < exponent; k++) result = product(result, base);
  return result;
}

/** The step is added again and again, as in Dynare, so `0:0.1:0.3` stops at 0.2. */
export function range(from: number, step: number, to: number): Collection {
  if (step === 0) throw failure({ kind: 'zero-step' });
  checkLimit('elements', (to - from) / step);
  const items: number[] = [];
  for (let x = from; step > 0 ? x <= to : x >= to; x += step) checkLimit('elements', items.push(x));
  return collect('array', items);
}

/** One index picks an item, and any other number of them a part. Indices count from 1. */
export function pick(target: Value, indices: readonly Value[]): Value {
  if (typeof target !== 'string' && !isArray(target)) {
    throw failure({ kind: 'operands', operator: '[]', types: [typeOf(target)] });
  }
  const whole = typeof target === 'string' ? target : target.items;
  const picked = indices
    .flatMap((index) => (isArray(index) ? index.items : [index]))
    .map(asReal)
    .map((index) => {
      if (Number.isInteger(index) && index >= 1 && index <= whole.length) return whole[index - 1];
      throw failure({ kind: 'index', index, length: whole.length });
    });
  if (typeof target === 'string') return picked.join('');
  return picked.length === 1 ? picked[0] : collect('array', picked);
}
