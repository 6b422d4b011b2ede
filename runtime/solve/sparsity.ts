import { type Entry, Timing } from './structure.js';

/** Equations and variables that between them touch every entry. */
export interface Cover {
  readonly equations: readonly number[];
  readonly variables: readonly number[];
}

function variablesByEquation(entries: readonly Entry[], size: number): Set<number>[] {
  const rows = Array.from({ length: size }, () => new Set<number>());
  for (const { equation, variable } of entries) rows[equation].add(variable);
  return rows;
}

/** A maximum matching, as the equation of each matched variable, and the variables that unmatched equations reach. */
function match(
  entries: readonly Entry[],
  size: number,
): { owner: Map<number, number>; reached: Set<number> } {
  const rows = variablesByEquation(entries, size);
  const owner = new Map<number, number>();
  const augment = (equation: number, reached: Set<number>): boolean => {
    for (const variable of rows[equation]) {
      if (reached.has(variable)) continue;
      reached.add(variable);
      const rival = owner.get(variable);
      if (rival === undefined || augment(rival, reached)) {
        owner.set(variable, equation);
        return true;
      }
    }
    return false;
  };
  const unmatched = [...rows.keys()].filter((equation) => !augment(equation, new Set()));
  // No path augments any more, so these searches only mark what the unmatched equations reach.
  const reached = new Set<number>();
  for (const equation of unmatched) augment(equation, reached);
  return { owner, reached };
}

/** The smallest cover, by König's theorem. Its size is the pattern's structural rank. */
export function smallestCover(entries: readonly Entry[], size: number): Cover {
  const { owner, reached } = match(entries, size);
  const equations = [...owner].filter(([variable]) => !reached.has(variable)).map(([, equation]) => equation);
  return { equations, variables: [...reached] };
}

/** Variables that as many equations determine among themselves, with no lead and no other variable. */
export function exogenousVariables(entries: readonly Entry[], size: number): Set<number> {
  const { owner } = match(
    entries.filter(({ timing }) => timing === Timing.current),
    size,
  );
  const variableOf = new Map([...owner].map(([variable, equation]) => [equation, variable]));
  const exogenous = new Set(owner.keys());
  for (let before = Infinity; exogenous.size < before;) {
    before = exogenous.size;
    for (const { equation, timing, variable } of entries) {
      const outside = timing === Timing.lead || (timing !== Timing.shock && !exogenous.has(variable));
      if (outside) exogenous.delete(variableOf.get(equation) ?? -1);
    }
  }
  return exogenous;
}

/**
 * An order of the variables in which elimination creates few entries. Those that an equation gives directly,
 * such as exogenous processes, go last, so that their equations stay untouched and their zeros exact. Of the
 * rest, the one in the fewest equations goes next (Markowitz 1957).
 */
export function eliminationOrder(entries: readonly Entry[], size: number): number[] {
  const rows = variablesByEquation(entries, size);
  const columns = new Map(rows.map((_, variable) => [variable, new Set<Set<number>>()]));
  for (const { equation, variable } of entries) columns.get(variable)?.add(rows[equation]);
  const remove = (variable: number) => {
    for (const row of columns.get(variable) ?? []) row.delete(variable);
    columns.delete(variable);
  };

  const last: number[] = [];
  for (let row; (row = rows.find((candidate) => candidate.size === 1));) {
    const [variable] = row;
    last.unshift(variable);
    remove(variable);
  }
  const first: number[] = [];
  while (columns.size > 0) {
    const [variable, users] = [...columns].reduce((a, b) => (b[1].size < a[1].size ? b : a));
    first.push(variable);
    remove(variable);
    const [pivot = new Set<number>(), ...others] = [...users].sort((a, b) => a.size - b.size);
    for (const filled of pivot) {
      columns.get(filled)?.delete(pivot);
      for (const row of others) columns.get(filled)?.add(row.add(filled));
    }
  }
  return [...first, ...last];
}
