import { padded } from '../kernels/arena.js';
import { eliminationOrder, exogenousVariables, smallestCover } from './sparsity.js';
import { type Entry, type Incidence, Timing } from './structure.js';

/** All that the kernel can be told from the pattern alone. The names are those of its workspace. */
export interface Plan {
  readonly sizes: {
    readonly variableCount: number;
    readonly shockCount: number;
    readonly stateCount: number;
    readonly forwardCount: number;
    readonly staticCount: number;
    readonly entryCount: number;
    /** The columns of La in A = La Ra, padded. */
    readonly lagRank: number;
    /** How many of those, at the end, belong to exogenous variables. */
    readonly exogenousRank: number;
    /** The columns of Lc in C = Lc Rc, padded. */
    readonly leadRank: number;
    readonly leftCount: number;
    readonly rightLagCount: number;
    readonly rightCount: number;
    readonly pencilStride: number;
  };
  readonly tables: {
    /** Equation, timing, variable and slot of each entry. */
    readonly entries: readonly number[];
    readonly states: readonly number[];
    readonly forward: readonly number[];
    /** Each variable's place in the order of elimination. */
    readonly positions: readonly number[];
    /** Each entry's column in [static | -S | T]. */
    readonly pencilColumns: readonly number[];
    /** For each entry of [B La Lc D], its offset and the index of its value. */
    readonly leftFactors: readonly number[];
    /** For each entry of [Ra; Rc], its row, its variable's position, the index of its value, and its slot. */
    readonly rightFactors: readonly number[];
  };
}

interface Factors {
  /** Where the next factors start, after padding. */
  readonly end: number;
  readonly left: readonly { equation: number; factor: number; index: number }[];
  readonly right: readonly { factor: number; variable: number; slot: number; index: number }[];
}

/**
 * Writes a sparse matrix as L R, with one factor for each member of its smallest cover: an equation's entries
 * go to a row of R, and a variable's to a column of L. `one` is the index of the constant 1, and factors
 * are numbered from `first`.
 */
function factorise(entries: readonly Entry[], size: number, one: number, first: number): Factors {
  const { equations, variables } = smallestCover(entries, size);
  const slots = new Map(entries.map(({ variable, slot }) => [variable, slot]));
  const left = equations.map((equation, i) => ({
    equation,
    factor: first + variables.length + i,
    index: one,
  }));
  const right = variables.map((variable, i) => ({
    factor: first + i,
    variable,
    slot: slots.get(variable) ?? 0,
    index: one,
  }));
  for (const entry of entries) {
    const factor = variables.indexOf(entry.variable);
    if (factor >= 0) left.push({ ...entry, factor: first + factor });
    else right.push({ ...entry, factor: first + variables.length + equations.indexOf(entry.equation) });
  }
  return { end: first + padded(equations.length + variables.length), left, right };
}

/** S multiplies (x[t-1], u[t]) and T multiplies (x[t], u[t+1]); a state's current value belongs to T. */
function pencilColumns({ entries, states, forward }: Incidence, statics: number[], stride: number): number[] {
  const s = padded(statics.length);
  const t = s + stride;
  return entries.map(({ timing, variable, slot }) => {
    if (timing === Timing.lag) return s + slot;
    if (timing === Timing.lead) return t + states.length + slot;
    if (states.includes(variable)) return t + states.indexOf(variable);
    if (forward.includes(variable)) return s + states.length + forward.indexOf(variable);
    return statics.indexOf(variable);
  });
}

export function planFor(incidence: Incidence): Plan {
  const { variables: n, shocks, entries, states, forward } = incidence;
  const dated = (timing: number) => entries.filter((entry) => entry.timing === timing);
  const order = eliminationOrder(dated(Timing.current), n);
  const positions = order.map((_, variable) => order.indexOf(variable));
  const statics = order.filter((variable) => !states.includes(variable) && !forward.includes(variable));
  const pencilStride = padded(states.length + forward.length + 1);

  const exogenous = exogenousVariables(entries, n);
  const one = entries.length;
  const inner = factorise(
    dated(Timing.lag).filter((e) => !exogenous.has(e.variable)),
    n,
    one,
    0,
  );
  const outer = factorise(
    dated(Timing.lag).filter((e) => exogenous.has(e.variable)),
    n,
    one,
    inner.end,
  );
  const leads = factorise(dated(Timing.lead), n, one, outer.end);
  const factors = [inner, outer, leads];
  const width = padded(n) + leads.end + padded(shocks);
  const left = [
    ...dated(Timing.current).map((e) => [e.equation * width + positions[e.variable], e.index]),
    ...factors.flatMap(({ left }) => left.map((e) => [e.equation * width + padded(n) + e.factor, e.index])),
    ...dated(Timing.shock).map((e) => [e.equation * width + padded(n) + leads.end + e.slot, e.index]),
  ];
  const right = factors.flatMap(({ right }) =>
    right.map((e) => [e.factor, positions[e.variable], e.index, e.slot]),
  );
  return {
    sizes: {
      variableCount: n,
      shockCount: shocks,
      stateCount: states.length,
      forwardCount: forward.length,
      staticCount: statics.length,
      entryCount: entries.length,
      lagRank: outer.end,
      exogenousRank: outer.end - inner.end,
      leadRank: leads.end - outer.end,
      leftCount: left.length,
      rightLagCount: inner.right.length + outer.right.length,
      rightCount: right.length,
      pencilStride,
    },
    tables: {
      entries: entries.flatMap(({ equation, timing, variable, slot }) => [equation, timing, variable, slot]),
      states,
      forward,
      positions,
      pencilColumns: pencilColumns(incidence, statics, pencilStride),
      leftFactors: left.flat(),
      rightFactors: right.flat(),
    },
  };
}
