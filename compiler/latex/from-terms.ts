import type { ClosedForm } from '../check/checked-model.js';
import { isInfix } from '../symbolic/operators.js';
import { isLeaf, type Term } from '../symbolic/term.js';
import { foldTerms } from '../symbolic/walk.js';
import { atom, bare, type Formula, negation, number, operation } from './formula.js';
import { application, expectation, steadyState } from './functions.js';
import type { Names } from './names.js';

/** Shared subexpressions can make a written term exponentially long. */
const LONGEST_PART = 1_000_000;
/** Enough for any number that a user types, without the rounding errors of folded constants. */
const DIGITS = 12;

interface Notation {
  readonly names: Names;
  readonly timed: boolean;
  /** Terms that are written as the name that holds them. */
  readonly named?: ReadonlyMap<Term, string>;
}

function write(root: Term, { names, timed, named }: Notation): Formula {
  return foldTerms<Formula>([root], (term, parts) => {
    const name = named?.get(term);
    if (name !== undefined) return names.formula(name);
    if (term.kind === 'constant') return number(Number(term.value.toPrecision(DIGITS)));
    if (isLeaf(term)) {
      const leaf = names.formula(term.name, timed && term.varies ? term.shift : undefined);
      return timed && term.kind === 'steady' ? steadyState(leaf) : leaf;
    }
    const operands = parts.map((part) => (part.tex.length > LONGEST_PART ? atom('\\cdots ') : part));
    const [a, b] = operands;
    if (term.kind === 'expected') return timed ? expectation(term.shift, a) : a;
    if (term.operator === 'negate') return negation(a);
    return isInfix(term.operator) ? operation(term.operator, a, b) : application(term.operator, operands);
  })(root);
}

/** The equation that sets a residual to zero, with two sides where it is a difference. */
export function residualToTex(residual: Term, names: Names, timed: boolean): string {
  const sides = residual.kind === 'application' && residual.operator === '-' ? residual.operands : [residual];
  const [left, right = '0'] = sides.map((side) => bare(write(side, { names, timed })));
  return `${left} = ${right}`;
}

/** The checked lines have earlier ones substituted into them; this puts the names back. */
export function closedFormToTex({ lines }: ClosedForm, names: Names): string[] {
  const named = new Map<Term, string>();
  const held = new Map<string, Term>();
  return lines.map(({ target: { name }, value }) => {
    const tex = `${names.formula(name).tex} = ${bare(write(value, { names, timed: false, named }))}`;
    const earlier = held.get(name);
    if (earlier && named.get(earlier) === name) named.delete(earlier);
    held.set(name, value);
    if (value.operands.length > 0 && !named.has(value)) named.set(value, name);
    return tex;
  });
}
