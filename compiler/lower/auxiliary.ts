import type { CheckedEquation, CheckedModel } from '../check/checked-model.js';
import { printTerm } from '../symbolic/print.js';
import { isLeaf, type Leaf, type Term, type TermPool } from '../symbolic/term.js';
import { foldTerms, leavesOf, rewrite, shifted } from '../symbolic/walk.js';

/** A variable that the compiler adds so that no lead or lag is longer than one period. */
export interface Auxiliary {
  /** Its meaning in brackets, such as `[k(-1)]`, which no declared name can be. */
  readonly name: string;
  /** What it equals, in declared names alone. */
  readonly meaning: Term;
  /** The first equation that needed it. */
  readonly origin: CheckedEquation;
}

export interface Shortened {
  readonly auxiliaries: readonly Auxiliary[];
  /** Those of the model's equations, then one for each auxiliary variable. */
  readonly residuals: readonly Term[];
}

/**
 * Rewrites the equations so that variables have leads and lags of one period at most, and shocks have none.
 *
 * At first order and under perfect foresight a long lead can be replaced on its own. With risk it cannot, since
 * E[t] f(x[t+2]) is not E[t] f(E[t+1] x[t+2]); `withRisk` replaces the whole non-linear expression instead.
 */
export function shortenShifts(model: CheckedModel, withRisk: boolean): Shortened {
  const shortener = new Shortener(model.pool, withRisk);
  const residuals = model.equations.map((equation) => shortener.shorten(equation.residual, equation));
  const { added } = shortener;
  // Shortening one definition may add others, which this loop then reaches.
  for (const { name, definition, origin } of added.values()) {
    residuals.push(
      model.pool.apply('-', model.pool.leaf('variable', name), shortener.shorten(definition, origin)),
    );
  }
  return {
    residuals,
    auxiliaries: [...added.values()].map(({ name, meaning, origin }) => ({ name, meaning, origin })),
  };
}

class Shortener {
  /** By definition, so that equal needs share one variable. */
  readonly added = new Map<Term, Auxiliary & { readonly definition: Term }>();
  private readonly meanings = new Map<string, Term>();

  constructor(
    private readonly pool: TermPool,
    private readonly withRisk: boolean,
  ) {}

  shorten(root: Term, origin: CheckedEquation): Term {
    const timed = rewrite(this.pool, root, (term) => {
      const away = term.kind === 'expected' || (term.kind === 'shock' && term.shift !== 0);
      if (!away) return term;
      const inner = term.kind === 'expected' ? term.operands[0] : term;
      return this.standIn(inner, term.shift, origin);
    });
    const led = this.withRisk ? this.replaceLongLeads(timed, origin) : timed;
    return rewrite(this.pool, led, (term) =>
      term.kind === 'variable' && Math.abs(term.shift) > 1 ? this.chain(term, origin) : term,
    );
  }

  /** Builds x(-3) as a chain from the near end, so that its length costs no stack. */
  private chain({ name, shift }: Leaf, origin: CheckedEquation): Term {
    const step = Math.sign(shift);
    let link = this.pool.leaf('variable', name, step);
    for (let reached = 1; reached < Math.abs(shift); reached++) {
      link = this.pool.leaf('variable', this.variableFor(link, origin), step);
    }
    return link;
  }

  /** Replaces each part that looks two or more periods ahead and that expectations do not pass through. */
  private replaceLongLeads(root: Term, origin: CheckedEquation): Term {
    const leadOf = foldTerms<number>([root], (term, leads) =>
      isLeaf(term) ? term.shift : Math.max(0, ...leads),
    );
    const isLong = (term: Term) => leadOf(term) > 1;
    // Lazily, so that only the outermost such part gets a variable.
    const replaced = foldTerms<Term | undefined>([root], (term, operands) => {
      if (!isLong(term) || isLeaf(term)) return term;
      if (!isLinearIn(term, isLong)) return undefined;
      const parts = operands.map((operand, i) => operand ?? this.standIn(term.operands[i], 1, origin));
      return this.pool.rebuild(term, parts);
    });
    return replaced(root) ?? this.standIn(root, 1, origin);
  }

  /** A variable at `shift` that equals the term, as known in that period. */
  private standIn(term: Term, shift: number, origin: CheckedEquation): Term {
    return this.pool.leaf('variable', this.variableFor(shifted(this.pool, term, -shift), origin), shift);
  }

  private variableFor(definition: Term, origin: CheckedEquation): string {
    let auxiliary = this.added.get(definition);
    if (!auxiliary) {
      const meaning = rewrite(this.pool, definition, (term) =>
        term.kind === 'variable' ? this.explain(term) : term,
      );
      auxiliary = { name: this.freeName(`[${printTerm(meaning)}]`), meaning, definition, origin };
      this.added.set(definition, auxiliary);
      this.meanings.set(auxiliary.name, meaning);
    }
    return auxiliary.name;
  }

  private explain(variable: Leaf): Term {
    const meaning = this.meanings.get(variable.name);
    if (!meaning) return variable;
    const then = shifted(this.pool, meaning, variable.shift);
    const isOldForecast =
      variable.shift < 0 && leavesOf([meaning], 'variable').some(({ shift }) => shift > 0);
    return isOldForecast ? this.pool.expected(variable.shift, then) : then;
  }

  /** Long meanings are printed with ellipses, so two may read alike. */
  private freeName(name: string): string {
    return this.meanings.has(name) ? `${name}${this.added.size}` : name;
  }
}

function isLinearIn(term: Term, isLong: (term: Term) => boolean): boolean {
  if (term.kind !== 'application') return false;
  const [a, b] = term.operands;
  if (term.operator === '*') return !(isLong(a) && isLong(b));
  if (term.operator === '/') return !isLong(b);
  return term.operator === '+' || term.operator === '-' || term.operator === 'negate';
}
