import type { SparsePattern } from '../model/index.js';

/** What a solver needs to know before any number: the sizes, and where the Jacobian has entries. */
export interface ModelStructure {
  readonly variables: number;
  readonly shocks: number;
  readonly pattern: SparsePattern;
}

/** The blocks of a Jacobian's columns, in order. */
export const Timing = { lag: 0, current: 1, lead: 2, shock: 3 } as const;

export interface Entry {
  /** Its place in the pattern. */
  readonly index: number;
  readonly equation: number;
  readonly timing: number;
  /** Shocks are numbered on from the variables. */
  readonly variable: number;
  /** Its place among the states, the variables, the forward-looking variables or the shocks, by its timing. */
  readonly slot: number;
}

export interface Incidence {
  readonly variables: number;
  readonly shocks: number;
  readonly entries: readonly Entry[];
  /** Variables with a lag, ascending. */
  readonly states: readonly number[];
  /** Variables with a lead, ascending. */
  readonly forward: readonly number[];
}

export function incidenceOf({ variables: n, shocks, pattern }: ModelStructure): Incidence {
  const used = new Set(pattern.columns);
  const all = Array.from({ length: n }, (_, variable) => variable);
  const states = all.filter((variable) => used.has(variable));
  const forward = all.filter((variable) => used.has(2 * n + variable));
  const entries = pattern.columns.map((column, index): Entry => {
    const equation = pattern.rows[index];
    if (!(equation >= 0 && equation < n && column >= 0 && column < 3 * n + shocks)) {
      throw new RangeError(`entry (${equation}, ${column}) is outside a ${n} x ${3 * n + shocks} Jacobian`);
    }
    const timing = Math.min(Math.floor(column / n), Timing.shock);
    const within = column - timing * n;
    if (timing === Timing.shock) return { index, equation, timing, variable: n + within, slot: within };
    const slot = [states, all, forward][timing].indexOf(within);
    return { index, equation, timing, variable: within, slot };
  });
  return { variables: n, shocks, entries, states, forward };
}
