import { type Matrix, multiply, row, select, tabulate, zeros } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import { orthogonalImpulses, propagate } from './responses.js';

/** A variable with less variance than this does not move: what is left is rounding error in the solution. */
export const NO_VARIANCE = 1e-26;

/** periods x n each, from period 1. */
export interface PointForecast {
  /** In levels. */
  readonly mean: Matrix;
  readonly sd: Matrix;
}

/** Each row's entries as shares of their sum, or NaN where the variable has no variance. */
export function varianceShares(parts: Matrix): Matrix {
  const totals = rowSums(parts);
  return tabulate(parts.rows, parts.columns, (i, j) =>
    totals[i] > NO_VARIANCE ? parts.data[i * parts.columns + j] / totals[i] : NaN,
  );
}

export function rowSums(matrix: Matrix): Float64Array {
  return Float64Array.from({ length: matrix.rows }, (_, i) => row(matrix, i).reduce((sum, x) => sum + x, 0));
}

/** For horizons 1 to `periods`, the n x k running sums of squared orthogonalised responses. It is reused. */
function* errorVariances(space: StateSpace, periods: number): Generator<Matrix> {
  let response = multiply(space.impact, orthogonalImpulses(space));
  const sums = zeros(response.rows, response.columns);
  for (let horizon = 1; horizon <= periods; horizon++) {
    if (horizon > 1) response = multiply(space.transition, select(response, space.states));
    for (let i = 0; i < sums.data.length; i++) sums.data[i] += response.data[i] ** 2;
    yield sums;
  }
}

/** The first-order forecast from the s deviations `start` of the states, which are taken as known. */
export function forecast(space: StateSpace, start: Float64Array, periods: number): PointForecast {
  const mean = propagate(space, start, periods, () => undefined);
  const sd = zeros(periods, mean.columns);
  let t = 0;
  for (const parts of errorVariances(space, periods)) {
    const levels = row(mean, t);
    space.steadyState.forEach((value, i) => (levels[i] += value));
    row(sd, t++).set(rowSums(parts).map(Math.sqrt));
  }
  return { mean, sd };
}

/**
 * For each horizon (1 is the impact), variables x k: each orthogonalised shock's share, from 0 to 1, in the
 * variance of the forecast error. NaN where a variable has none at that horizon.
 */
export function conditionalVarianceDecomposition(
  space: StateSpace,
  variables: readonly number[],
  horizons: readonly number[],
): Matrix[] {
  const shares = horizons.map(() => tabulate(variables.length, space.shocks.length, () => NaN));
  let horizon = 0;
  for (const parts of errorVariances(space, Math.max(0, ...horizons))) {
    horizon++;
    horizons.forEach((wanted, h) => {
      if (wanted === horizon) shares[h] = varianceShares(select(parts, variables));
    });
  }
  return shares;
}
