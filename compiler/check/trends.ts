import type { Expression } from '../../grammar/index.js';
import { badOption } from '../diagnostics/names.js';
import { isLeaf, type Leaf, type Term, type TermPool } from '../symbolic/term.js';
import { leavesOf, rewrite, shifted } from '../symbolic/walk.js';
import type { ModelSymbol, Report, Symbols } from './symbols.js';

/** A deflator or growth factor: it multiplies, or it adds where it is a log. */
interface Factor {
  readonly term: Term;
  readonly additive: boolean;
}

/** Rewrites a model with `trend_var` and deflators in terms of its deflated, stationary variables. */
export class Trends {
  private readonly growth = new Map<string, Factor>();
  private readonly deflators = new Map<string, Factor>();

  constructor(
    private readonly pool: TermPool,
    symbols: Symbols,
    resolve: (expression: Expression) => Term,
    report: Report,
  ) {
    for (const symbol of symbols.ofKind('variable')) {
      const deflator = factorOf(symbol, 'deflator', resolve);
      // A deflator may hold variables that have deflators of their own.
      if (deflator) this.deflators.set(symbol.name, { ...deflator, term: this.inflate(deflator.term) });
    }
    for (const symbol of symbols.ofKind('trend')) {
      const growth = factorOf(symbol, 'growth_factor', resolve);
      if (growth && !leavesOf([growth.term], 'variable').some(({ name }) => this.deflators.has(name))) {
        this.growth.set(symbol.name, growth);
      } else
        report(badOption(symbol.span, 'growth_factor', 'an expression in variables that have no deflator'));
    }
  }

  get present(): boolean {
    return this.growth.size + this.deflators.size > 0;
  }

  /** The term in deflated variables, growth factors and today's level of each trend. */
  deflate(root: Term): Term {
    return rewrite(this.pool, this.inflate(root), (term) =>
      term.kind === 'trend' ? this.fromToday(term) : term,
    );
  }

  /** Sets today's level of each trend to 1, or to 0 for a log, which a balanced equation does not notice. */
  removeLevels(root: Term): Term {
    if (this.growth.size === 0) return root;
    return rewrite(this.pool, root, (term) =>
      term.kind === 'trend' ? this.pool.constant(this.growth.get(term.name)?.additive ? 0 : 1) : term,
    );
  }

  private inflate(root: Term): Term {
    return rewrite(this.pool, root, (term) => {
      if (!isLeaf(term) || term.kind !== 'variable') return term;
      const deflator = this.deflators.get(term.name);
      if (!deflator) return term;
      return this.pool.apply(
        deflator.additive ? '+' : '*',
        term,
        shifted(this.pool, deflator.term, term.shift),
      );
    });
  }

  /** A(+2) = A * g(+1) * g(+2), and A(-2) = A / g / g(-1). */
  private fromToday({ name, shift }: Leaf): Term {
    const { pool } = this;
    const growth = this.growth.get(name);
    let level = pool.leaf('trend', name);
    if (!growth) return level;
    const [forward, back] = growth.additive ? (['+', '-'] as const) : (['*', '/'] as const);
    for (let t = 1; t <= shift; t++) level = pool.apply(forward, level, shifted(pool, growth.term, t));
    for (let t = 0; t > shift; t--) level = pool.apply(back, level, shifted(pool, growth.term, t));
    return level;
  }
}

function factorOf(
  symbol: ModelSymbol,
  option: string,
  resolve: (expression: Expression) => Term,
): Factor | undefined {
  const found = symbol.declaration?.options.find(
    ({ name }) => name.name === option || name.name === `log_${option}`,
  );
  if (found?.value?.kind !== 'expression') return undefined;
  return { term: resolve(found.value.expression), additive: found.name.name !== option };
}
