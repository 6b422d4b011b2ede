import { at, column, type Matrix, multiply, tabulate, transpose } from '../linalg/index.js';
import { bandPassCycle, hodrickPrescottCycle } from './cycles.js';
import { NO_VARIANCE } from './forecast.js';
import type { CycleFilter } from './spectrum.js';

/** Of v series. Ratios to a variance are NaN for a series that is constant. */
export interface SampleMoments {
  /** Of the unfiltered series. */
  readonly mean: Float64Array;
  /** v x v, with divisor T. */
  readonly covariance: Matrix;
  /** v x lags, from lag 1. */
  readonly autocorrelations: Matrix;
  readonly skewness: Float64Array;
  /** In excess of the normal distribution's 3. */
  readonly kurtosis: Float64Array;
}

/** Summed around the first value, so that a constant series has exactly that mean. */
function average(values: Float64Array): number {
  return values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
}

function standardDeviation(values: Float64Array): number {
  const mean = average(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
}

/** Dynare's estimate: every lag uses the periods after the longest, and its divisors are N above and N - 1 below. */
function autocorrelation(x: Float64Array, lag: number, lags: number): number {
  if (x.length < lags + 2) return NaN;
  const [now, before] = [x.subarray(lags), x.subarray(lags - lag, x.length - lag)];
  const product = now.reduce((sum, value, t) => sum + value * before[t], 0) / now.length;
  return product / (standardDeviation(now) * standardDeviation(before));
}

/** The moments of the columns of the T x v `series`, or of their cycles, as Dynare computes simulated moments. */
export function sampleMoments(series: Matrix, lags: number, filter?: CycleFilter): SampleMoments {
  const v = series.columns;
  const mean = Float64Array.from({ length: v }, (_, j) => average(column(series, j)));
  let cycle = tabulate(series.rows, v, (t, j) => at(series, t, j) - mean[j]);
  if (filter?.kind === 'hp') cycle = hodrickPrescottCycle(cycle, filter.lambda);
  else if (filter) cycle = bandPassCycle(cycle, filter.shortest, filter.longest);
  const products = multiply(transpose(cycle), cycle);
  const covariance = { ...products, data: products.data.map((sum) => sum / cycle.rows) };
  const columns = Array.from({ length: v }, (_, j) => column(cycle, j));
  const moves = (j: number) => at(covariance, j, j) > NO_VARIANCE;
  const standardised = (power: number) =>
    Float64Array.from(columns, (x, j) =>
      moves(j) ? average(x.map((value) => value ** power)) / at(covariance, j, j) ** (power / 2) : NaN,
    );
  return {
    mean,
    covariance,
    autocorrelations: tabulate(v, lags, (j, lag) =>
      moves(j) ? autocorrelation(columns[j], lag + 1, lags) : NaN,
    ),
    skewness: standardised(3),
    kurtosis: standardised(4).map((value) => value - 3),
  };
}
