import type { Matrix } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';

export interface Observations {
  /** The p observed variables, as indices into the state space's `variables`. */
  readonly observed: readonly number[];
  /** periods x p; NaN is missing. */
  readonly data: Matrix;
}

/** data[t] = mean + trend * t + d[t] at `observed` + u[t], with t = 1 in the first row. */
export interface Measurement {
  readonly mean: Float64Array;
  readonly trend: Float64Array;
  /** Var(u), p x p: it may be zero, singular or correlated. */
  readonly errorCovariance: Matrix;
}

export interface FilterOptions {
  /** The first periods, which the filter learns from but the likelihood leaves out. */
  readonly presample: number;
  /** Dynare's `lik_init` of 1, 2 and 3. */
  readonly start: 'stationary' | 'wide' | 'diffuse';
}

/** What stays the same while a model's parameters change. */
export interface FilterShape {
  readonly variables: number;
  readonly shocks: number;
  readonly states: readonly number[];
}

/** What changes with them. */
export type FilterSystem = Pick<StateSpace, 'transition' | 'impact' | 'covariance'>;

/** An observation that the model predicts exactly. */
export interface ExactObservation {
  /** The row of the data, from 0. */
  readonly period: number;
  /** 'collinear' when the period's other observations determine it, 'no-variance' when the past alone does. */
  readonly cause: 'collinear' | 'no-variance';
  /** Columns of the data, ascending: the exact one is last, after those that determine it. */
  readonly observables: readonly number[];
}

/** It is 'inaccurate' when variances cancel so heavily that rounding errors change the result. */
export type FilterFailure =
  | { readonly kind: 'inaccurate' }
  | { readonly kind: 'not-stationary' }
  | { readonly kind: 'not-finite' }
  | ({ readonly kind: 'singular' } & ExactObservation);

/**
 * The smoother accepts an exact observation, unless the data differ from the prediction by `discrepancy`.
 * It is also 'inaccurate' when rounding errors, magnified by explosive roots or near-collinear observations,
 * keep the smoothed history from reproducing the data.
 */
export type SmootherFailure =
  | Exclude<FilterFailure, { kind: 'singular' }>
  | ({ readonly kind: 'contradicted'; readonly discrepancy: number } & ExactObservation);

/** Expectations given all the data. */
export interface SmoothedHistory {
  /** periods x n, from the steady state */
  readonly deviations: Matrix;
  /** periods x k */
  readonly shocks: Matrix;
  /** periods x p; NaN where the observation is missing. */
  readonly measurementErrors: Matrix;
  /** The s states' deviations in the period before the first. */
  readonly initialStates: Float64Array;
}

export type SmootherOutcome = ({ readonly kind: 'smoothed' } & SmoothedHistory) | SmootherFailure;

/** The distribution of the s states' deviations in the last period, given all the data. */
export interface EndOfData {
  readonly mean: Float64Array;
  readonly covariance: Matrix;
}
