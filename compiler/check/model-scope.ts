import type { Call, Expression, Identifier, LocalDefinition } from '../../grammar/index.js';
import { duplicateName, usedBeforeSet, wrongKind } from '../diagnostics/names.js';
import type { Term, TermPool } from '../symbolic/term.js';
import { leavesOf, rewrite, timeless } from '../symbolic/walk.js';
import { Resolver, type Scope } from './resolve.js';
import { KIND_IN_WORDS, type Report, type Symbols } from './symbols.js';

/** What names mean inside `model`. Local names are replaced by their definitions. */
export class ModelScope implements Scope {
  readonly timed = true;
  private readonly resolver: Resolver;
  private readonly locals = new Map<string, Term>();

  constructor(
    private readonly pool: TermPool,
    private readonly symbols: Symbols,
    private readonly report: Report,
  ) {
    this.resolver = new Resolver(pool, this, report);
  }

  resolve(expression: Expression): Term {
    return this.resolver.resolve(expression);
  }

  /** All local names are defined before any equation is read, so their place among the equations is free. */
  defineLocals(definitions: readonly LocalDefinition[]): void {
    const defined = new Set<string>();
    for (const { target } of definitions) {
      const { name, span } = target;
      const earlier = this.symbols.get(name);
      if (!earlier) this.symbols.set({ name, span, kind: 'local' });
      else if (earlier.kind !== 'local' || defined.has(name)) {
        this.report(duplicateName(span, name, KIND_IN_WORDS[earlier.kind], earlier.span.line));
      }
      defined.add(name);
    }
    for (const { target, value } of definitions) this.locals.set(target.name, this.resolve(value));
  }

  name({ name, span }: Identifier): Term | undefined {
    const kind = this.symbols.get(name)?.kind;
    if (kind !== 'local') return kind && this.pool.leaf(kind === 'deterministic' ? 'shock' : kind, name);
    const definition = this.locals.get(name);
    if (!definition) this.report(usedBeforeSet(span, name, 'the model block'));
    return definition ?? this.resolver.faulty();
  }

  call(call: Call): Term | undefined {
    if (call.callee.name.toLowerCase() !== 'steady_state') return undefined;
    const [operand] = this.resolver.operands(call, [1]) ?? [this.resolver.faulty()];
    for (const { name } of leavesOf([operand], 'shock')) {
      this.report(wrongKind(call.span, name, 'a shock', 'steady_state()', ['variables and parameters']));
    }
    return rewrite(this.pool, timeless(this.pool, operand), (term) =>
      term.kind === 'variable' ? this.pool.leaf('steady', term.name) : term,
    );
  }

  candidates(): Iterable<string> {
    return this.symbols.names('variable', 'parameter', 'shock', 'deterministic', 'local', 'trend');
  }
}
