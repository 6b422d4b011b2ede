import type { SparsePattern } from '../model/index.js';

/**
 * The order in which to eliminate one period's n variables so that rows stay sparse: each time the variable
 * that can add the fewest entries to the equations of this period and the next (Markowitz 1957).
 */
export function eliminationOrder({ rows, columns }: SparsePattern, n: number): Int32Array {
  const equations = Array.from({ length: 2 * n }, () => new Set<number>());
  columns.forEach((column, k) => {
    if (column >= 3 * n) return;
    if (column >= n) equations[rows[k]].add(column - n);
    equations[n + rows[k]].add(column);
  });
  const holders = Array.from({ length: n }, () => new Set<Set<number>>());
  for (const equation of equations) for (const j of equation) if (j < n) holders[j].add(equation);
  const left = new Set(holders.keys());
  return Int32Array.from(holders, () => {
    let best = { variable: 0, cost: Infinity, pivot: new Set<number>() };
    for (const variable of left) {
      let pivot = best.pivot;
      let shortest = Infinity;
      for (const equation of holders[variable])
        if (equation.size < shortest) [pivot, shortest] = [equation, equation.size];
      const cost = holders[variable].size === 0 ? 0 : (holders[variable].size - 1) * (shortest - 1);
      if (cost < best.cost) best = { variable, cost, pivot: shortest < Infinity ? pivot : new Set() };
    }
    const { variable, pivot } = best;
    left.delete(variable);
    for (const j of pivot) if (j < n) holders[j].delete(pivot);
    pivot.delete(variable);
    for (const equation of holders[variable]) {
      equation.delete(variable);
      for (const j of pivot) {
        equation.add(j);
        if (j < n) holders[j].add(equation);
      }
    }
    return variable;
  });
}
