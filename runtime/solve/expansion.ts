import { at, type Matrix, tabulate, zeros } from '../linalg/index.js';
import type { HessianPattern } from '../model/index.js';
import type { StateSpace } from '../state-space/index.js';
import { Timing } from './structure.js';
import type { Workspace } from './workspace.js';

/** A model's derivatives and its first-order solution in balanced units, with z = (x[t-1], e[t]). */
export interface Expansion {
  readonly states: readonly number[];
  readonly forward: readonly number[];
  /** B, n x n */
  readonly current: Matrix;
  /** C, n x f */
  readonly leads: Matrix;
  readonly hessianPattern: HessianPattern;
  readonly hessian: Float64Array;
  /** dy/dz, n x (s + k) */
  readonly rule: Matrix;
  readonly covariance: Matrix;
  /** A variable in the model's units is its balanced value times its scale. */
  readonly variableScales: Float64Array;
  /** Likewise for z. */
  readonly inputScales: Float64Array;
}

/** The workspace holds the Jacobian, already balanced. */
export function expansionOf(
  { arrays, incidence }: Workspace,
  space: StateSpace,
  hessianPattern: HessianPattern,
  hessian: Float64Array,
): Expansion {
  const { variables: n, shocks: k, states, forward } = incidence;
  const s = states.length;
  const [current, leads] = [zeros(n, n), zeros(n, forward.length)];
  for (const { index, equation, timing, slot } of incidence.entries) {
    if (timing !== Timing.current && timing !== Timing.lead) continue;
    const block = timing === Timing.lead ? leads : current;
    block.data[equation * block.columns + slot] = arrays.balanced[index];
  }
  const variableScales = arrays.columnScales.slice(0, n);
  const shockScales = arrays.columnScales.slice(n);
  const inputScales = Float64Array.from([...states.map((state) => variableScales[state]), ...shockScales]);
  const scaleOf = (column: number) =>
    column < 3 * n ? variableScales[column % n] : shockScales[column - 3 * n];
  const coefficient = (i: number, j: number) =>
    j < s ? at(space.transition, i, j) : at(space.impact, i, j - s);
  const { rows, first, second } = hessianPattern;
  return {
    states,
    forward,
    current,
    leads,
    hessianPattern,
    hessian: hessian.map(
      (value, e) => value * arrays.rowScales[rows[e]] * scaleOf(first[e]) * scaleOf(second[e]),
    ),
    rule: tabulate(n, s + k, (i, j) => (coefficient(i, j) * inputScales[j]) / variableScales[i]),
    covariance: tabulate(k, k, (i, j) => at(space.covariance, i, j) / shockScales[i] / shockScales[j]),
    variableScales,
    inputScales,
  };
}
