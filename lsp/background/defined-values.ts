import { evaluateTerm, leavesOf, ModelScope, type Solution, valuesAt } from '../../compiler/index.js';
import type { Placed } from './tasks.js';

/** What the model's `#` definitions come to, where they are constants, and the lines of `steady_state_model`. */
export function definedValues(point: Solution['point']): Placed[] {
  const { pool, symbols, locals, closedForm } = point.model.lowered.checked;
  const scope = new ModelScope(pool, symbols, () => undefined);
  scope.defineLocals(locals);
  const constants = locals.flatMap(({ target, span }) => {
    const term = scope.name(target);
    return term && leavesOf([term], 'variable', 'shock', 'trend').length === 0 ? [{ span, term }] : [];
  });
  // The point no longer has the value that a parameter had before the block set it.
  const lines = (closedForm?.lines ?? [])
    .filter(
      ({ value }) => !leavesOf([value], 'parameter').some(({ name }) => closedForm?.parameters.has(name)),
    )
    .map(({ target, value }) => ({ span: target.span, term: value }));
  const valueOf = valuesAt(point);
  return [...constants, ...lines].map(({ span, term }) => ({ span, value: evaluateTerm(term, valueOf) }));
}
