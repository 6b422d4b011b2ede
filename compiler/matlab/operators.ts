import type { MatlabOperator } from '../../grammar/index.js';
import { matrixPower, product, solve } from './algebra.js';
import { refuse } from './outcome.js';
import { combined, single, transposed, truth, whole, type MatlabMatrix } from './value.js';

function power(x: number, y: number): number {
  if (x < 0 && Number.isFinite(y) && !Number.isInteger(y)) refuse('complex');
  // JavaScript gives NaN where C gives 1.
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

const ARITHMETIC = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '.*': (x, y) => x * y,
  './': (x, y) => x / y,
  '.\\': (x, y) => y / x,
  '.^': power,
} satisfies Record<string, (x: number, y: number) => number>;

const LOGIC = {
  '==': (x, y) => x === y,
  '~=': (x, y) => x !== y,
  '<': (x, y) => x < y,
  '<=': (x, y) => x <= y,
  '>': (x, y) => x > y,
  '>=': (x, y) => x >= y,
  '&': (x, y) => [truth(x), truth(y)].every(Boolean),
  '|': (x, y) => [truth(x), truth(y)].some(Boolean),
} satisfies Record<string, (x: number, y: number) => boolean>;

export function operate(
  operator: Exclude<MatlabOperator, '&&' | '||'>,
  a: MatlabMatrix,
  b: MatlabMatrix,
): MatlabMatrix {
  const [loneA, loneB] = [a.data.length === 1, b.data.length === 1];
  switch (operator) {
    case '*':
      return loneA || loneB ? operate('.*', a, b) : product(a, b);
    case '/':
      return loneB ? operate('./', a, b) : transposed(solve(transposed(b), transposed(a)));
    case '\\':
      return loneA ? operate('.\\', a, b) : solve(a, b);
    case '^':
      return loneA && loneB ? operate('.^', a, b) : matrixPower(a, whole(single(b)));
    case '+':
    case '-':
    case '.*':
    case './':
    case '.\\':
    case '.^':
      return combined(a, b, ARITHMETIC[operator]);
    default:
      return combined(a, b, LOGIC[operator], true);
  }
}
