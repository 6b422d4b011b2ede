import { at, type Matrix, select, tabulate } from '../linalg/index.js';
import type { SolvableModel } from './types.js';

/**
 * The p observables as a function of s states and k disturbances, which are the shocks and measurement errors:
 *
 *     x[t] = a x[t-1] + b u[t],   y[t] = mean + trend * t + g x[t-1] + d u[t],   u[t] ~ N(0, covariance)
 */
export interface ObservedSystem {
  readonly a: Matrix;
  readonly b: Matrix;
  readonly g: Matrix;
  readonly d: Matrix;
  readonly covariance: Matrix;
  readonly mean: Float64Array;
  readonly trend: Float64Array;
}

export function observedSystem(
  { space, measurement }: SolvableModel,
  observed: readonly number[],
): ObservedSystem {
  const { states, transition, impact } = space;
  const k = impact.columns;
  const width = k + observed.length;
  return {
    a: select(transition, states),
    b: tabulate(states.length, width, (i, j) => (j < k ? at(impact, states[i], j) : 0)),
    g: select(transition, observed),
    d: tabulate(observed.length, width, (i, j) => (j < k ? at(impact, observed[i], j) : Number(j - k === i))),
    covariance: tabulate(width, width, (i, j) => {
      if (i < k && j < k) return at(space.covariance, i, j);
      return i >= k && j >= k ? at(measurement.errorCovariance, i - k, j - k) : 0;
    }),
    mean: measurement.mean.slice(),
    trend: measurement.trend.slice(),
  };
}

/** [top; bottom] */
export function stack(top: Matrix, bottom: Matrix): Matrix {
  return { rows: top.rows + bottom.rows, columns: top.columns, data: concatenate([top.data, bottom.data]) };
}

/** [left, right] */
export function beside(left: Matrix, right: Matrix): Matrix {
  return tabulate(left.rows, left.columns + right.columns, (i, j) =>
    j < left.columns ? at(left, i, j) : at(right, i, j - left.columns),
  );
}

export function concatenate(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
