import { dottedMatlabName, type MatlabExpression } from '../../grammar/index.js';
import { above, beside, range } from './construct.js';
import { callFunction } from './functions.js';
import { select, type Subscript } from './indexing.js';
import { operate } from './operators.js';
import { attempt, Refusal, refuse, type MatlabOutcome } from './outcome.js';
import {
  build,
  mapped,
  matlabScalar,
  matrixOnly,
  numeric,
  single,
  transposed,
  truth,
  type MatlabMatrix,
  type MatlabValue,
} from './value.js';

/**
 * Looks up a dotted name. `'unknown'` says that there is such a variable but its value is not known, which
 * keeps a variable named `pi` or `gamma` from being taken for the built-in.
 */
export type MatlabScope = (name: string) => MatlabValue | 'unknown' | undefined;

type Node<Kind> = MatlabExpression & { readonly kind: Kind };

export function evaluateMatlab(expression: MatlabExpression, scope: MatlabScope): MatlabOutcome {
  return attempt(expression.span, () => ({ kind: 'value', value: valueOf(expression, scope) }));
}

/** `last` is what `end` stands for here. */
export function valueOf(node: MatlabExpression, scope: MatlabScope, last?: number): MatlabValue {
  try {
    return compute(node, scope, last);
  } catch (error) {
    if (error instanceof Refusal) error.span ??= node.span;
    throw error;
  }
}

function compute(node: MatlabExpression, scope: MatlabScope, last?: number): MatlabValue {
  const of = (child: MatlabExpression) => valueOf(child, scope, last);
  switch (node.kind) {
    case 'number':
      return matlabScalar(node.value);
    case 'imaginary':
      return refuse('complex');
    case 'string':
      return { kind: 'string', text: node.value };
    case 'end':
      return matlabScalar(last ?? refuse('bad-index'));
    case 'name':
    case 'field': {
      const name = dottedMatlabName(node) ?? refuse('unsupported');
      return variable(name, scope) ?? callFunction(name, () => []);
    }
    case 'index':
      return indexOrCall(node, scope, last);
    case 'unary': {
      const operand = numeric(of(node.operand));
      if (node.operator === '~') return mapped(operand, (x) => !truth(x), true);
      return mapped(operand, (x) => (node.operator === '-' ? -x : x));
    }
    case 'transpose':
      return transposed(matrixOnly(of(node.operand)));
    case 'binary': {
      const { operator, left, right } = node;
      if (operator === '&&') return matlabScalar(truth(single(of(left))) && truth(single(of(right))));
      if (operator === '||') return matlabScalar(truth(single(of(left))) || truth(single(of(right))));
      return operate(operator, numeric(of(left)), numeric(of(right)));
    }
    case 'range':
      return range(single(of(node.start)), node.step ? single(of(node.step)) : 1, single(of(node.stop)));
    case 'numbers':
      return build(
        node.values.length / node.columns,
        node.columns,
        (i, j) => node.values[i * node.columns + j],
      );
    case 'matrix':
      return literal(node, of);
    default:
      return refuse('unsupported');
  }
}

export function variable(name: string, scope: MatlabScope): MatlabValue | undefined {
  const value = scope(name);
  return value === 'unknown' ? refuse('unknown-name', name) : value;
}

function indexOrCall(node: Node<'index' | 'cell-index'>, scope: MatlabScope, last?: number): MatlabValue {
  const name = dottedMatlabName(node.base);
  if (name !== undefined && scope(name) === undefined) {
    return callFunction(name, () => node.arguments.map((argument) => valueOf(argument, scope, last)));
  }
  const base = valueOf(node.base, scope, last);
  const matrix = numeric(base);
  const selected = select(matrix, subscriptsOf(node.arguments, matrix, scope));
  if (base.kind === 'matrix') return selected;
  if (selected.rows > 1 || selected.columns > matrix.columns) refuse('unsupported');
  return { kind: 'string', text: Array.from(selected.data, (code) => String.fromCharCode(code)).join('') };
}

export function subscriptsOf(
  list: readonly MatlabExpression[],
  matrix: MatlabMatrix,
  scope: MatlabScope,
): Subscript[] {
  const extents = list.length === 1 ? [matrix.data.length] : [matrix.rows, matrix.columns];
  return list.map((node, k) =>
    node.kind === 'colon' ? ':' : matrixOnly(valueOf(node, scope, extents[k] ?? 1)),
  );
}

function literal(
  { rows }: Node<'matrix' | 'cell'>,
  of: (node: MatlabExpression) => MatlabValue,
): MatlabValue {
  const number = (node: MatlabExpression) => (node.kind === 'number' ? node.value : NaN);
  const isPlain = (row: readonly MatlabExpression[]) => row.every((node) => node.kind === 'number');
  const width = rows[0]?.length ?? 0;
  if (rows.every((row) => row.length === width && isPlain(row))) {
    return build(rows.length, width, (i, j) => number(rows[i][j]));
  }
  const values = rows.map((row) =>
    isPlain(row) ? build(1, row.length, (_, j) => number(row[j])) : beside(row.map(of)),
  );
  // In a long literal, the row that is out of line is what the user needs to find.
  const widths = values.map((value) => numeric(value).columns);
  const odd = widths.findIndex((columns) => columns !== widths[0] && columns > 1 && widths[0] > 1);
  if (odd >= 0) throw Object.assign(new Refusal('size-mismatch'), { span: rows[odd][0].span });
  return above(values);
}
