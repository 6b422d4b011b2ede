import { FUNCTION_NAMES } from './operators.js';
import type { Term, TermPool } from './term.js';

/** A function of the model language. */
export interface Builtin {
  readonly arities: readonly number[];
  build(pool: TermPool, operands: readonly Term[]): Term;
}

function standardised(pool: TermPool, [x, mean, sd]: readonly Term[]): Term {
  return mean ? pool.apply('/', pool.apply('-', x, mean), sd) : x;
}

const BUILTINS = new Map<string, Builtin>([
  ...FUNCTION_NAMES.map((name): [string, Builtin] => [
    name,
    { arities: name === 'max' || name === 'min' ? [2] : [1], build: (pool, x) => pool.apply(name, ...x) },
  ]),
  ['ln', { arities: [1], build: (pool, [x]) => pool.apply('log', x) }],
  ['normcdf', { arities: [1, 3], build: (pool, x) => pool.apply('normcdf', standardised(pool, x)) }],
  [
    'normpdf',
    {
      arities: [1, 3],
      build: (pool, x) =>
        pool.apply('/', pool.apply('normpdf', standardised(pool, x)), x[2] ?? pool.constant(1)),
    },
  ],
]);

/** Function names are not case-sensitive, as in Dynare. */
export function findBuiltin(name: string): Builtin | undefined {
  return BUILTINS.get(name.toLowerCase());
}

export function builtinNames(): Iterable<string> {
  return BUILTINS.keys();
}
