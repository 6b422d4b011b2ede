import {
  dottedMatlabName,
  type MatlabAssignment,
  type MatlabExpression,
  type MatlabTarget,
} from '../../grammar/index.js';
import { subscriptsOf, valueOf, variable, type MatlabScope } from './evaluate.js';
import { remove, replace } from './indexing.js';
import { attempt, refuse, type MatlabFailure } from './outcome.js';
import { allocate, matlabScalar, matrixOnly, numeric, type MatlabValue } from './value.js';

export type MatlabAssignmentOutcome =
  { readonly kind: 'assigned'; readonly names: readonly string[] } | MatlabFailure;

/**
 * Carries out an assignment on `variables`, which a failure leaves as they were. Names that are not among them
 * are looked up in `outer`, and that includes the target of `x(2) = 1`, whose new value goes in `variables`.
 */
export function applyMatlabAssignment(
  statement: MatlabAssignment,
  variables: Map<string, MatlabValue>,
  outer: MatlabScope = () => undefined,
): MatlabAssignmentOutcome {
  const scope: MatlabScope = (name) => variables.get(name) ?? outer(name);
  const { targets, value } = statement;
  return attempt(statement.span, () => {
    const values = targets.length === 1 ? [valueOf(value, scope)] : outputs(value, targets.length, scope);
    const deletes = value.kind === 'matrix' && value.rows.length === 0;
    const changes = new Map<string, MatlabValue>();
    targets.forEach((target, k) => {
      if (target.expression.kind === 'placeholder') return;
      changes.set(
        target.name,
        updated(target, values[k], deletes, (name) => changes.get(name) ?? scope(name)),
      );
    });
    for (const [name, changed] of changes) {
      // A value takes the place of a struct of the same name, and the other way round.
      for (const other of variables.keys()) {
        if (other.startsWith(`${name}.`) || name.startsWith(`${other}.`)) variables.delete(other);
      }
      variables.set(name, changed);
    }
    return { kind: 'assigned', names: [...changes.keys()] };
  });
}

function updated(
  { name, expression }: MatlabTarget,
  value: MatlabValue,
  deletes: boolean,
  scope: MatlabScope,
) {
  if (dottedMatlabName(expression) !== undefined) return value;
  if (expression.kind !== 'index' || dottedMatlabName(expression.base) === undefined)
    return refuse('unsupported');
  const current = matrixOnly(variable(name, scope) ?? allocate(0, 0));
  const subscripts = subscriptsOf(expression.arguments, current, scope);
  return deletes ? remove(current, subscripts) : replace(current, subscripts, matrixOnly(value));
}

/** Several outputs come from `size` and `deal` alone. */
function outputs(call: MatlabExpression, count: number, scope: MatlabScope): MatlabValue[] {
  const name = call.kind === 'index' ? dottedMatlabName(call.base) : undefined;
  if (call.kind === 'index' && (name === 'size' || name === 'deal') && scope(name) === undefined) {
    const values = call.arguments.map((argument) => valueOf(argument, scope));
    if (name === 'deal' && values.length === count) return values;
    if (values.length === 1) {
      const { rows, columns } = numeric(values[0]);
      const output = (k: number) => (name === 'deal' ? values[0] : matlabScalar([rows, columns][k] ?? 1));
      return Array.from({ length: count }, (_, k) => output(k));
    }
  }
  // An unknown name is the more useful cause.
  valueOf(call, scope);
  return refuse('unsupported');
}
