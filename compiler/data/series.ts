import type { Assignment, Call, Identifier } from '../../grammar/index.js';
import { statementsOf } from '../check/find.js';
import { Resolver } from '../check/resolve.js';
import { badSeriesValue, columnNotFound } from '../diagnostics/data.js';
import { type Diagnostic, ModelError } from '../diagnostics/diagnostic.js';
import { closest, quote } from '../diagnostics/wording.js';
import { explainNotFinite } from '../symbolic/culprit.js';
import { findBuiltin } from '../symbolic/functions.js';
import { type Leaf, type Term, TermPool } from '../symbolic/term.js';
import { evaluateTerm, leavesOf } from '../symbolic/walk.js';
import { known } from '../workspace/values.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Table } from './table.js';
import { labelOfRow, type Window } from './window.js';

/** Values by row of the table. A row where the formula failed is NaN, with the reason kept until the row is needed. */
interface Column {
  readonly values: Float64Array;
  readonly faults: ReadonlyMap<number, Diagnostic>;
  readonly computed: boolean;
}

/** A table's columns and those that `series` blocks make from them. Formulas see rows outside the window too. */
export class Columns {
  private readonly known = new Map<string, Column>();
  private readonly pool = new TermPool();
  private readonly faults: Diagnostic[] = [];
  private readonly resolver: Resolver;

  constructor(
    private readonly workspace: Workspace,
    private readonly table: Table,
    private readonly window: Window,
  ) {
    const scope = {
      timed: true,
      name: (name: Identifier) => this.name(name),
      call: (call: Call) => this.call(call),
      candidates: () => this.names(),
      unknown: (name: Identifier) => this.notFound(name),
    };
    this.resolver = new Resolver(this.pool, scope, (fault) => this.faults.push(fault));
    for (const { entries } of statementsOf(workspace.program.statements, 'assignments', 'series')) {
      for (const entry of entries) this.define(entry);
    }
    if (this.faults.length > 0) throw new ModelError(...this.faults);
  }

  has(name: string): boolean {
    return this.column(name) !== undefined;
  }

  /** The column's values in the window, and whether a formula made them. */
  read(name: Identifier): { values: Float64Array; computed: boolean } {
    const column = this.column(name.name);
    if (!column) throw new ModelError(this.notFound(name));
    return { values: this.inWindow(column), computed: column.computed };
  }

  private names(): string[] {
    return [...new Set([...this.table.names, ...this.known.keys()])];
  }

  private column(name: string): Column | undefined {
    const given = this.known.has(name) ? undefined : this.table.column(name);
    if (given) {
      const values = new Float64Array(this.table.rows).fill(NaN);
      values.set(given);
      this.known.set(name, { values, faults: new Map(), computed: false });
    }
    return this.known.get(name);
  }

  private inWindow({ values, faults }: Column): Float64Array {
    const { first, end } = this.window;
    for (const [row, fault] of faults) if (row >= first && row < end) throw new ModelError(fault);
    return values.slice(first, end);
  }

  /** A parameter or a function comes before a column that matches its name only loosely. */
  private name(identifier: Identifier): Term | undefined {
    const { name } = identifier;
    const { symbols, values, unset } = this.workspace;
    if (symbols.get(name)?.kind === 'parameter' && !this.names().includes(name)) {
      return this.pool.constant(known(values.levels.get(name) ?? unset(identifier, 'series')));
    }
    const isFunction =
      !this.names().includes(name) && (findBuiltin(name) || name === 'diff' || name === 'mean');
    return !isFunction && this.column(name) ? this.pool.leaf('variable', name) : undefined;
  }

  private call(call: Call): Term | undefined {
    if (call.callee.name.toLowerCase() !== 'mean') return undefined;
    const [operand] = this.resolver.operands(call, [1]) ?? [];
    if (!operand || this.faults.length > 0) return this.resolver.faulty();
    return this.pool.constant(
      meanOf(this.inWindow(this.compute(operand, { name: 'mean()', span: call.span }))),
    );
  }

  private define({ targets: [target], value }: Assignment): void {
    this.known.set(target.name, this.compute(this.resolver.resolve(value), target));
  }

  private compute(term: Term, { name, span }: Identifier): Column {
    const leaves = leavesOf([term], 'variable');
    const source = (leaf: Leaf) => this.known.get(leaf.name) as Column;
    const faults = new Map<number, Diagnostic>();
    const values = Float64Array.from({ length: this.table.rows }, (_, row) => {
      const valueOf = (leaf: Leaf) => source(leaf).values[row + leaf.shift] ?? NaN;
      const absent = leaves.filter((leaf) => Number.isNaN(valueOf(leaf)));
      const value = absent.length > 0 ? NaN : evaluateTerm(term, valueOf);
      if (Number.isFinite(value)) return value;
      const fault = absent.length
        ? absent.map((leaf) => source(leaf).faults.get(row + leaf.shift)).find(Boolean)
        : badSeriesValue(
            span,
            name,
            labelOfRow(this.table, row),
            explainNotFinite(term, valueOf) ?? quote(name),
          );
      if (fault) faults.set(row, fault);
      return NaN;
    });
    return { values, faults, computed: true };
  }

  private notFound({ name, span }: Identifier): Diagnostic {
    return columnNotFound(span, name, this.table.file, this.names(), closest(name, this.names()));
  }
}

/** Of the values that are not missing. */
export function meanOf(values: Float64Array): number {
  const present = values.filter((value) => !Number.isNaN(value));
  return present.reduce((sum, value) => sum + value, 0) / present.length;
}
