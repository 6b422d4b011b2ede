// Walks use no recursion: a generated sum of thousands of terms is a tree of that depth.
import { applyOperator } from './operators.js';
import { isLeaf, type Leaf, type LeafKind, type Term, type TermPool } from './term.js';

/** Each term under the roots once, operands first. Terms that `enter` rejects are left out with all below them. */
export function subterms(roots: readonly Term[], enter: (term: Term) => boolean = () => true): Term[] {
  const found = new Set(roots.filter(enter));
  for (const term of found) {
    for (const operand of term.operands) if (enter(operand)) found.add(operand);
  }
  return [...found].sort((a, b) => a.id - b.id);
}

export function leavesOf(roots: readonly Term[], ...kinds: LeafKind[]): Leaf[] {
  return subterms(roots).filter((term): term is Leaf => isLeaf(term) && kinds.includes(term.kind));
}

/** Computes a value for every term under the roots, from the values of its operands. */
export function foldTerms<T>(
  roots: readonly Term[],
  combine: (term: Term, operands: T[]) => T,
): (term: Term) => T {
  const values = new Map<Term, T>();
  const valueOf = (term: Term) => values.get(term) as T;
  for (const term of subterms(roots)) values.set(term, combine(term, term.operands.map(valueOf)));
  return valueOf;
}

/** Rewrites from the leaves up; `change` sees each term with its operands already rewritten. */
export function rewrite(pool: TermPool, root: Term, change: (term: Term) => Term): Term {
  return foldTerms<Term>([root], (term, operands) => change(pool.rebuild(term, operands)))(root);
}

/** The term `periods` later. */
export function shifted(pool: TermPool, root: Term, periods: number): Term {
  if (periods === 0) return root;
  return rewrite(pool, root, (term) => {
    if (term.kind === 'expected') return pool.expected(term.shift + periods, term.operands[0]);
    return isLeaf(term) ? pool.leaf(term.kind, term.name, term.shift + periods) : term;
  });
}

/** The term with time removed, each variable standing for its own steady state. */
export function timeless(pool: TermPool, root: Term): Term {
  return rewrite(pool, root, (term) => {
    if (term.kind === 'expected') return term.operands[0];
    return isLeaf(term) ? pool.leaf(term.kind === 'steady' ? 'variable' : term.kind, term.name) : term;
  });
}

/** The value of every term under the roots. Slow beside generated code: it serves messages and set-up. */
export function evaluateTerms(
  roots: readonly Term[],
  valueOf: (leaf: Leaf) => number,
): (term: Term) => number {
  return foldTerms<number>(roots, (term, operands) => {
    if (term.kind === 'constant') return term.value;
    if (term.kind === 'application') return applyOperator(term.operator, operands);
    return term.kind === 'expected' ? operands[0] : valueOf(term);
  });
}

export function evaluateTerm(root: Term, valueOf: (leaf: Leaf) => number): number {
  return evaluateTerms([root], valueOf)(root);
}

/** How many times each term under the roots is an operand or a root. */
export function countUses(roots: readonly Term[], terms: readonly Term[]): Map<Term, number> {
  const uses = new Map<Term, number>();
  const use = (term: Term) => uses.set(term, (uses.get(term) ?? 0) + 1);
  roots.forEach(use);
  for (const term of terms) term.operands.forEach(use);
  return uses;
}
