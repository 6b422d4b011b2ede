// The numbers whose derivatives are examined, each with the size at which it is rounded.
import { stationaryCovariance } from '../filter/index.js';
import { add, diagonal, type Matrix, multiply, tabulate, transpose } from '../linalg/index.js';
import type { StationaryForm } from './stationary.js';
import { beside, concatenate, type ObservedSystem, stack } from './system.js';
import type { IdentificationOptions, SolvableModel } from './types.js';

/** An entry that should be zero keeps the rounding error of the largest entries computed with it. */
const SMALLEST_SHARE = 1e-3;

export interface Sized {
  readonly values: Float64Array;
  readonly sizes: Float64Array;
}

function join(parts: readonly Sized[]): Sized {
  return {
    values: concatenate(parts.map(({ values }) => values)),
    sizes: concatenate(parts.map(({ sizes }) => sizes)),
  };
}

/** `least` stands for the largest entry where that is smaller. */
function sized(values: Float64Array, least = 1): Sized {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), least) || 1;
  return { values, sizes: values.map((value) => Math.max(Math.abs(value), SMALLEST_SHARE * largest)) };
}

function deviationsOf(covariance: Matrix): Float64Array {
  return diagonal(covariance).map((variance) => Math.sqrt(Math.max(0, variance)));
}

/** Covariances of variables with these deviations. */
function sizedCovariance({ rows, data }: Matrix, deviations: Float64Array): Sized {
  const { sizes } = sized(deviations, 0);
  return { values: data, sizes: tabulate(rows, rows, (i, j) => sizes[i] * sizes[j]).data };
}

/** The lower triangle of a covariance matrix. */
function symmetric(covariance: Matrix): Sized {
  const { values, sizes } = sizedCovariance(covariance, deviationsOf(covariance));
  const isKept = (_: number, k: number) => k % covariance.rows <= Math.floor(k / covariance.rows);
  return { values: values.filter(isKept), sizes: sizes.filter(isKept) };
}

/** The reduced form of all the variables: the steady state, the transition and the covariance of the surprises. */
export function reducedForm({ space, measurement }: SolvableModel): Sized {
  return join([
    sized(space.steadyState),
    sized(space.transition.data),
    symmetric(multiply(space.impact, space.covariance, transpose(space.impact))),
    symmetric(measurement.errorCovariance),
    sized(measurement.trend),
  ]);
}

/** [a b; g d] */
export function coefficientsOf({ a, b, g, d }: ObservedSystem): Matrix {
  return stack(beside(a, b), beside(g, d));
}

/** All that the likelihood depends on: `coefficientsOf` and the covariance, then the stationary form's mean and trend. */
export function likelihoodInputs(system: ObservedSystem, form: StationaryForm): Sized {
  return join([
    sized(coefficientsOf(system).data),
    sizedCovariance(system.covariance, deviationsOf(system.covariance)),
    sized(form.system.mean),
    sized(form.system.trend),
  ]);
}

/** Cov(y[t], y[t-k]) for k = 0 to `lags`: g P g' + d C d', then g a^(k-1) (a P g' + b C d'), with P = Var(x). */
export function autocovariances(
  { a, b, g, d, covariance }: ObservedSystem,
  lags: number,
): Matrix[] | undefined {
  const p = a.rows === 0 ? a : stationaryCovariance(a, multiply(b, covariance, transpose(b)));
  if (!p) return undefined;
  const [withStates, withShocks] = [multiply(p, transpose(g)), multiply(covariance, transpose(d))];
  const result = [add(multiply(g, withStates), multiply(d, withShocks))];
  let cross = add(multiply(a, withStates), multiply(b, withShocks));
  for (let k = 1; k <= lags; k++, cross = multiply(a, cross)) result.push(multiply(g, cross));
  return result;
}

/** The first two moments of the observables (Iskrev 2010). */
export function moments(
  { system, relations }: StationaryForm,
  { lags, correlations }: IdentificationOptions,
): Sized | undefined {
  const covariances = autocovariances(system, lags);
  if (!covariances) return undefined;
  const deviations = deviationsOf(covariances[0]);
  const lagged = covariances
    .slice(1)
    .map((matrix) => (correlations ? asCorrelations : sizedCovariance)(matrix, deviations));
  return join([
    sized(system.mean),
    sized(system.trend),
    sized(relations),
    symmetric(covariances[0]),
    ...lagged,
  ]);
}

function asCorrelations(matrix: Matrix, deviations: Float64Array): Sized {
  const { values, sizes } = sizedCovariance(matrix, deviations);
  const { data } = tabulate(matrix.rows, matrix.rows, (i, j) => deviations[i] * deviations[j] || 1);
  return { values: values.map((value, k) => value / data[k]), sizes: sizes.map((size, k) => size / data[k]) };
}
