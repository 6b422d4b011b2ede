import { builtinNames, findBuiltin } from '../../compiler/index.js';
import type { StatementSpec } from '../../grammar/index.js';

export interface FunctionSpec {
  readonly name: string;
  /** The operands of each way to call it. */
  readonly forms: readonly (readonly string[])[];
  readonly doc: string;
  /** Whether it means something in this block; anywhere, if absent. */
  readonly suits?: (block: StatementSpec | undefined) => boolean;
}

const DOCS = new Map([
  ['exp', 'The exponential.'],
  ['log', 'The natural logarithm.'],
  ['ln', 'The natural logarithm.'],
  ['log10', 'The logarithm to base 10.'],
  ['sqrt', 'The square root.'],
  ['cbrt', 'The cube root.'],
  ['abs', 'The absolute value. A perturbation does not see its kink.'],
  ['sign', '-1, 0 or 1, as x is negative, zero or positive.'],
  ['max', 'The larger of two values. A perturbation does not see its kink.'],
  ['min', 'The smaller of two values. A perturbation does not see its kink.'],
  ['erf', 'The error function.'],
  ['erfc', 'The complementary error function, 1 - erf(x).'],
  ['normcdf', 'The normal distribution function; standard unless a mean and a deviation are given.'],
  ['normpdf', 'The normal density; standard unless a mean and a deviation are given.'],
]);

const OPERANDS = [[], ['x'], ['a', 'b'], ['x', 'mean', 'sd']];

const inEquations = (block?: StatementSpec) => block?.form === 'equations';
const inSeries = (block?: StatementSpec) => block?.keyword === 'series';

/** Calls that are not arithmetic, and so mean something in some blocks only. */
const OPERATORS: readonly FunctionSpec[] = [
  {
    name: 'diff',
    forms: [['x']],
    doc: 'The change since the period before, x - x(-1).',
    suits: (block) => inEquations(block) || inSeries(block),
  },
  { name: 'steady_state', forms: [['x']], doc: 'The value in the steady state.', suits: inEquations },
  {
    name: 'expectation',
    forms: [['shift']],
    doc: 'expectation(-1)(x) is x as it was expected one period before.',
    suits: inEquations,
  },
  { name: 'mean', forms: [['x']], doc: 'The mean over the sample.', suits: inSeries },
  {
    name: 'stderr',
    forms: [['shock']],
    doc: 'The standard deviation of a shock.',
    suits: (block) => block?.form === 'views',
  },
];

export function findFunction(name: string): FunctionSpec | undefined {
  const lower = name.toLowerCase();
  const builtin = findBuiltin(lower);
  if (!builtin) return OPERATORS.find((operator) => operator.name === lower);
  const forms = builtin.arities.map(
    (arity) => OPERANDS.at(arity) ?? Array.from({ length: arity }, (_, i) => `x${i + 1}`),
  );
  return { name: lower, forms, doc: DOCS.get(lower) ?? 'A built-in function.' };
}

export function functionsIn(block: StatementSpec | undefined): FunctionSpec[] {
  const builtins = [...builtinNames()].flatMap((name) => findFunction(name) ?? []);
  return [...builtins, ...OPERATORS.filter(({ suits }) => suits?.(block))];
}

export function signatureOf({ name, forms }: FunctionSpec): string {
  return forms.map((operands) => `${name}(${operands.join(', ')})`).join('\n');
}
