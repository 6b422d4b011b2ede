import type { CheckedEquation, CheckedModel } from '../check/checked-model.js';
import { gradient } from '../symbolic/derivative.js';
import { isKinked } from '../symbolic/operators.js';
import type { Leaf, Term } from '../symbolic/term.js';
import { rewrite, shifted, subterms, timeless } from '../symbolic/walk.js';
import { shortenShifts } from './auxiliary.js';

export type Order = 1 | 2;

/** A non-zero derivative: of equation `row` by `columns[0]`, and then by `columns[1]` if it is a second one. */
export interface Entry {
  readonly row: number;
  readonly columns: readonly number[];
  readonly by: readonly Leaf[];
  readonly term: Term;
}

export interface System {
  /** The equation that each row comes from; for an auxiliary variable, the one that needed it. */
  readonly origins: readonly CheckedEquation[];
  readonly residuals: readonly Term[];
  readonly jacobian: readonly Entry[];
}

/** A model in the form that the runtime solves, with its derivatives; see `ModelModule`. */
export interface LoweredModel {
  readonly checked: CheckedModel;
  /** The checked model's variables, then the auxiliary ones. */
  readonly variables: readonly string[];
  /** The variables that users give no values for, each in terms of those that they do. */
  readonly derived: ReadonlyMap<string, Term>;
  readonly dynamic: System;
  readonly static: System;
  readonly hessian?: readonly Entry[];
  readonly linear: boolean;
}

export function lowerModel(checked: CheckedModel, order: Order): LoweredModel {
  const { pool } = checked;
  const { auxiliaries, residuals } = shortenShifts(checked, order === 2);
  const variables = [...checked.variables, ...auxiliaries.map(({ name }) => name)];
  const columns = new Columns(variables, checked.shocks);
  const origins = auxiliaries.map(({ origin }) => origin);

  const dynamic: System = {
    origins: [...checked.equations, ...origins],
    residuals,
    jacobian: differentiate(checked, residuals, (leaf) => columns.inPoint(leaf)),
  };
  const staticResiduals = [
    ...checked.staticEquations.map(({ residual }) => residual),
    ...auxiliaries.map(({ name, meaning }) => pool.apply('-', pool.leaf('variable', name), meaning)),
  ].map((residual) => timeless(pool, residual));
  const steady: System = {
    origins: [...checked.staticEquations, ...origins],
    residuals: staticResiduals,
    jacobian: differentiate(checked, staticResiduals, (leaf) => columns.ofVariable(leaf)),
  };
  const meanings = auxiliaries.map(({ name, meaning }) => [name, withoutLogs(checked, meaning)] as const);
  return {
    checked,
    variables,
    derived: new Map([...checked.logs, ...meanings]),
    dynamic,
    static: steady,
    hessian: order === 2 ? secondDerivatives(checked, dynamic.jacobian, columns) : undefined,
    linear: isLinear(dynamic) && isLinear(steady),
  };
}

class Columns {
  private readonly variables: Map<string, number>;
  private readonly shocks: Map<string, number>;

  constructor(variables: readonly string[], shocks: readonly string[]) {
    this.variables = positions(variables);
    this.shocks = positions(shocks);
  }

  ofVariable(leaf: Leaf): number | undefined {
    return this.variables.get(leaf.name);
  }

  inPoint(leaf: Leaf): number {
    const n = this.variables.size;
    const index = leaf.kind === 'shock' ? this.shocks.get(leaf.name) : this.variables.get(leaf.name);
    return (index as number) + (leaf.kind === 'shock' ? 3 : leaf.shift + 1) * n;
  }
}

export function positions(names: readonly string[]): Map<string, number> {
  return new Map(names.map((name, index) => [name, index]));
}

function differentiate(
  { pool }: CheckedModel,
  residuals: readonly Term[],
  columnOf: (leaf: Leaf) => number | undefined,
): Entry[] {
  return residuals.flatMap((residual, row) =>
    gradient(pool, residual).flatMap(({ by, term }) => {
      const column = columnOf(by);
      return column === undefined ? [] : [{ row, columns: [column], by: [by], term }];
    }),
  );
}

function secondDerivatives({ pool }: CheckedModel, jacobian: readonly Entry[], columns: Columns): Entry[] {
  return jacobian.flatMap((first) =>
    gradient(pool, first.term)
      .filter(({ by }) => columns.inPoint(by) >= first.columns[0])
      .map(({ by, term }) => ({
        row: first.row,
        columns: [first.columns[0], columns.inPoint(by)],
        by: [...first.by, by],
        term,
      })),
  );
}

function withoutLogs({ pool, logs }: CheckedModel, root: Term): Term {
  return rewrite(pool, root, (term) => {
    const log = term.kind === 'variable' && logs.get(term.name);
    return log ? shifted(pool, log, term.shift) : term;
  });
}

function isLinear({ residuals, jacobian }: System): boolean {
  return jacobian.every(({ term }) => !term.varies) && findKink(residuals) === undefined;
}

/** A jump or kink in something that varies. A jump has zero slope, so the Jacobian does not show it. */
export function findKink(residuals: readonly Term[]): Term | undefined {
  return subterms(residuals, (term) => term.varies).find(
    (term) => term.kind === 'application' && isKinked(term.operator),
  );
}
