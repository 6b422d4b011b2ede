import { figure, listOf } from '../diagnostics/wording.js';
import { printTerm } from './print.js';
import { isLeaf, type Leaf, type Term } from './term.js';
import { evaluateTerms, subterms } from './walk.js';

const MOST_VALUES_QUOTED = 4;

/** Says which innermost part of a term is NaN or infinite, such as "log(k) is NaN at k = -2". */
export function explainNotFinite(root: Term, valueOf: (leaf: Leaf) => number): string | undefined {
  const value = evaluateTerms([root], valueOf);
  const isBad = (term: Term) => !Number.isFinite(value(term));
  if (!isBad(root)) return undefined;
  let culprit = root;
  for (let inner: Term | undefined = root; inner; inner = inner.operands.find(isBad)) culprit = inner;
  const inputs = isLeaf(culprit) ? [] : subterms([culprit]).filter(isLeaf);
  const quoted =
    inputs.length > MOST_VALUES_QUOTED ? culprit.operands.filter((term) => term.kind !== 'constant') : inputs;
  const values = quoted.map((term) => `${printTerm(term)} = ${figure(value(term))}`);
  return `${printTerm(culprit)} is ${figure(value(culprit))}${values.length ? ` at ${listOf(values)}` : ''}`;
}
