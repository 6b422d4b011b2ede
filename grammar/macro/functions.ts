import erf from '@stdlib/math-base-special-erf';
import erfc from '@stdlib/math-base-special-erfc';
import gammaln from '@stdlib/math-base-special-gammaln';
import { failure } from './failure.js';
import type { Value } from './tree.js';
import { asItems, asReal, typeOf } from './values.js';

interface BuiltIn {
  /** The numbers of operands that it accepts. */
  readonly arities: readonly number[];
  readonly apply: (operands: readonly Value[]) => Value;
}

const GAMMA_OVERFLOWS_ABOVE = 172;

/** Γ(x) = (x - 1) Γ(x - 1) down to [1, 2), which is exact at integers; Γ(x) Γ(1 - x) = π / sin(πx) below 0. */
function gamma(x: number): number {
  if (x < 0) return Number.isInteger(x) ? NaN : Math.PI / (Math.sin(Math.PI * x) * gamma(1 - x));
  if (x > GAMMA_OVERFLOWS_ABOVE) return Infinity;
  let factor = 1;
  while (x >= 2) factor *= --x;
  return factor * Math.exp(gammaln(x));
}

function lengthOf(value: Value): number {
  if (typeof value === 'string') return value.length;
  return (typeof value === 'object' ? value.items : asItems(value)).length;
}

function real(apply: (...operands: number[]) => number, arities = [1]): BuiltIn {
  return { arities, apply: (operands) => apply(...operands.map(asReal)) };
}

function single(apply: (operand: Value) => Value): BuiltIn {
  return { arities: [1], apply: ([operand]) => apply(operand) };
}

function tabulate(): ReadonlyMap<string, BuiltIn> {
  const elementary = [
    'exp',
    'log',
    'log10',
    'sin',
    'cos',
    'tan',
    'asin',
    'acos',
    'atan',
    'sqrt',
    'cbrt',
    'sign',
    'floor',
    'ceil',
    'trunc',
  ] as const;
  const types = ['boolean', 'real', 'string', 'tuple', 'array'];
  const isEmpty = single((value) => lengthOf(value) === 0);
  return new Map([
    ...elementary.map((name) => [name, real(Math[name])] as const),
    ...types.map((type) => [`is${type}`, single((value) => typeOf(value) === type)] as const),
    ['ln', real(Math.log)],
    ['round', real((x) => Math.sign(x) * Math.round(Math.abs(x)))],
    ['max', real(Math.max, [2])],
    ['min', real(Math.min, [2])],
    ['mod', real((x, y) => x % y, [2])],
    ['erf', real(erf)],
    ['erfc', real(erfc)],
    ['gamma', real(gamma)],
    ['lgamma', real(gammaln)],
    ['normcdf', real((x, mean = 0, sd = 1) => erfc((mean - x) / sd / Math.SQRT2) / 2, [1, 3])],
    [
      'normpdf',
      real(
        (x, mean = 0, sd = 1) => 1 / (sd * Math.sqrt(2 * Math.PI) * Math.exp(((x - mean) / sd) ** 2 / 2)),
        [1, 3],
      ),
    ],
    ['length', single(lengthOf)],
    ['isempty', isEmpty],
    ['empty', isEmpty],
    ['sum', single((value) => asItems(value).reduce<number>((total, item) => total + asReal(item), 0))],
  ]);
}

let builtIns: ReadonlyMap<string, BuiltIn> | undefined;

/** Calls a built-in function, whose name may be in any case. `defined` lists the user's own, for a suggestion. */
export function callBuiltIn(name: string, operands: readonly Value[], defined: Iterable<string>): Value {
  builtIns ??= tabulate();
  const builtIn = builtIns.get(name.toLowerCase());
  if (!builtIn) throw failure({ kind: 'unknown-function', name, known: [...defined, ...builtIns.keys()] });
  if (!builtIn.arities.includes(operands.length)) {
    throw failure({ kind: 'arity', name, wanted: builtIn.arities, found: operands.length });
  }
  return builtIn.apply(operands);
}
