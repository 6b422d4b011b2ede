import { at, column, type Matrix, multiply, row, select, zeros } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import type { SmoothedHistory } from './types.js';

/** In every period, the contributions and the initial condition add up to the smoothed deviation. */
export interface HistoryDecomposition {
  /** An index into the state space's `variables`. */
  readonly variable: number;
  /** periods x k: the effect of each shock's values from the first period on. */
  readonly contributions: Matrix;
  /** What is left: the effect of all that came before the first period. */
  readonly initial: Float64Array;
  readonly smoothed: Float64Array;
}

/**
 * Splits the smoothed history of each of `variables` by shock, as Dynare's `shock_decomposition` does:
 * C[t] = transition * C[t-1] at the states + impact * diag(e[t]), from C[0] = 0.
 */
export function decomposeHistory(
  space: Pick<StateSpace, 'states' | 'transition' | 'impact'>,
  { deviations, shocks }: Pick<SmoothedHistory, 'deviations' | 'shocks'>,
  variables: readonly number[],
): HistoryDecomposition[] {
  const { rows: periods, columns: k } = shocks;
  const s = space.states.length;
  const tracked = [...space.states, ...variables];
  const [transition, impact] = [select(space.transition, tracked), select(space.impact, tracked)];
  const contributions = variables.map(() => zeros(periods, k));
  let carried = zeros(s, k);
  for (let t = 0; t < periods; t++) {
    const { data } = multiply(transition, carried);
    for (let j = 0; j < data.length; j++) data[j] += impact.data[j] * at(shocks, t, j % k);
    carried = { rows: s, columns: k, data: data.subarray(0, s * k) };
    contributions.forEach((matrix, i) => matrix.data.set(data.subarray((s + i) * k, (s + i + 1) * k), t * k));
  }
  return variables.map((variable, i) => {
    const smoothed = column(deviations, variable);
    const initial = smoothed.map((value, t) =>
      row(contributions[i], t).reduce((left, part) => left - part, value),
    );
    return { variable, contributions: contributions[i], initial, smoothed };
  });
}
