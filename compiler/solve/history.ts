import { isLeaf, type Term } from '../symbolic/term.js';
import { evaluateTerm, subterms } from '../symbolic/walk.js';
import { known, type Values } from '../workspace/values.js';
import { type Point, valuesAt } from './point.js';

/**
 * All variables in period 0, auxiliary ones included, from `histval`. As in Dynare, what it leaves out is 0,
 * and so is a past expectation. `point` gives the parameters.
 */
export function historicalValues(history: NonNullable<Values['history']>, point: Point): Float64Array {
  const { variables, derived } = point.model.lowered;
  const other = valuesAt(point);
  const given = (name: string, period: number) => known(history.get(name)?.get(Math.min(period, 0)) ?? 0);
  return Float64Array.from(variables, (name) => {
    const meaning = derived.get(name);
    if (!meaning) return given(name, 0);
    if (subterms([meaning]).some(looksAhead)) return 0;
    return evaluateTerm(meaning, (leaf) => (leaf.varies ? given(leaf.name, leaf.shift) : other(leaf)));
  });
}

function looksAhead(term: Term): boolean {
  return term.kind === 'expected' || (isLeaf(term) && term.shift > 0);
}
