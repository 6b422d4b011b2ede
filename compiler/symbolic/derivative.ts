import { isSmooth, partialDerivative, type Shape } from './smooth-rules.js';
import type { Application, Leaf, Term, TermPool } from './term.js';
import { countUses, subterms } from './walk.js';

/** mathjs recurses, and copies subtrees as it goes, so it gets pieces no deeper than this. */
const DEEPEST_PIECE = 6;

export interface Derivative {
  readonly by: Leaf;
  readonly term: Term;
}

/** The derivative by each variable and shock in the term, even where it is zero. */
export function gradient(pool: TermPool, root: Term): Derivative[] {
  const varying = subterms([root], (term) => term.varies);
  const uses = countUses([root], varying);
  const leaves = varying.filter((term): term is Leaf => term.kind === 'variable' || term.kind === 'shock');
  return leaves.map((by) => ({ by, term: differentiate(pool, varying, uses, by) }));
}

/**
 * Cuts the expression into pieces, has mathjs differentiate each, and joins them by the chain rule. A piece ends
 * at a shared subexpression, so that it is differentiated once, and at an operator that mathjs has no rule for.
 */
function differentiate(pool: TermPool, varying: readonly Term[], uses: Map<Term, number>, by: Leaf): Term {
  const root = varying[varying.length - 1];
  const derivatives = new Map<Term, Term>([[by, pool.constant(1)]]);
  const openDepths = new Map<Term, number>();
  const depends = (term: Term) => derivatives.has(term) || openDepths.has(term);

  const close = (term: Term): Term => {
    const known = derivatives.get(term);
    if (known || !openDepths.has(term)) return known ?? pool.constant(0);
    const derivative = differentiatePiece(pool, term, (inner) => openDepths.has(inner), derivatives);
    openDepths.delete(term);
    derivatives.set(term, derivative);
    return derivative;
  };

  for (const term of varying) {
    if (term.kind !== 'application' || !term.operands.some(depends)) continue;
    if (!isSmooth(term.operator)) {
      derivatives.set(term, specialDerivative(pool, term, term.operands.map(close)));
      continue;
    }
    const depth = 1 + Math.max(...term.operands.map((operand) => openDepths.get(operand) ?? 0));
    openDepths.set(term, depth);
    if (depth >= DEEPEST_PIECE || uses.get(term) !== 1) close(term);
  }
  return close(root);
}

function differentiatePiece(
  pool: TermPool,
  top: Term,
  isInside: (term: Term) => boolean,
  derivatives: ReadonlyMap<Term, Term>,
): Term {
  const inputs: Term[] = [];
  const shapeOf = (term: Term): Shape => {
    if (term.kind === 'application' && isInside(term)) {
      return { operator: term.operator, operands: term.operands.map(shapeOf) };
    }
    return inputs.includes(term) ? inputs.indexOf(term) : inputs.push(term) - 1;
  };
  const shape = shapeOf(top);
  return inputs.reduce((sum, input, hole) => {
    const inner = derivatives.get(input);
    if (!inner) return sum;
    return pool.apply('+', sum, pool.apply('*', partialDerivative(pool, shape, hole, inputs), inner));
  }, pool.constant(0));
}

/** At a kink these follow Dynare 5.3: `abs` has slope 0, and `max` and `min` that of their second operand. */
function specialDerivative(pool: TermPool, term: Application, [da, db]: readonly Term[]): Term {
  const [a, b] = term.operands;
  const times = (x: Term, y: Term) => pool.apply('*', x, y);
  const bell = (height: number) =>
    times(pool.constant(height), pool.apply('exp', pool.apply('negate', times(a, a))));
  switch (term.operator) {
    case 'abs':
      return times(pool.apply('sign', a), da);
    case 'max':
      return pool.apply('+', times(pool.apply('>', a, b), da), times(pool.apply('<=', a, b), db));
    case 'min':
      return pool.apply('+', times(pool.apply('<', a, b), da), times(pool.apply('>=', a, b), db));
    case 'normcdf':
      return times(pool.apply('normpdf', a), da);
    case 'normpdf':
      return times(times(pool.apply('negate', a), term), da);
    case 'erf':
      return times(bell(2 / Math.sqrt(Math.PI)), da);
    case 'erfc':
      return times(bell(-2 / Math.sqrt(Math.PI)), da);
    default:
      return pool.constant(0);
  }
}
