import type { Measurement } from '../filter/index.js';
import type { StateSpace } from '../state-space/index.js';

/** A model that can be solved at any parameters. Each successful `solve` overwrites the two views. */
export interface SolvableModel {
  solve(theta: Float64Array): boolean;
  readonly space: StateSpace;
  readonly measurement: Measurement;
}

export interface IdentificationOptions {
  /** Indices into the state space's `variables`. */
  readonly observed: readonly number[];
  /** How many lags of the autocovariances count among the moments, at least. */
  readonly lags: number;
  /** Whether autocorrelations take the place of autocovariances. */
  readonly correlations: boolean;
  /** The length of the sample that strength is for; none leaves strength out. */
  readonly periods?: number;
  /** The largest group in the search for collinearity patterns; 0 leaves the search out. */
  readonly largestGroup: number;
}

/** Parameters are given by their positions in theta, ascending. */
export interface RankVerdict {
  readonly rank: number;
  /** Those that move nothing. */
  readonly ineffective: readonly number[];
  /** Sets whose effects offset each other, each with how many of its members must be fixed. */
  readonly collinear: readonly { readonly members: readonly number[]; readonly excess: number }[];
}

/** The other parameters that best imitate one parameter's effect on the moments. */
export interface CollinearGroup {
  readonly members: readonly number[];
  readonly cosine: number;
}

/** The least standard errors that an unbiased estimator can have. Infinite where the data say nothing. */
export interface InformationBounds {
  /** With all the parameters estimated together. */
  readonly joint: Float64Array;
  /** With the other parameters known. */
  readonly alone: Float64Array;
}

export interface Identification {
  readonly kind: 'analysed';
  readonly solution: RankVerdict;
  readonly moments: RankVerdict;
  /** As asked, or more where that gave fewer moments than parameters. */
  readonly lags: number;
  /** Positions in `observed`: those with a unit root that were differenced, and those cointegrated with them. */
  readonly differenced: readonly number[];
  readonly cointegrated: readonly number[];
  /** `singular` when some observables determine others, so that there is no likelihood. */
  readonly bounds?: InformationBounds | 'singular';
  /** [parameter][group size - 1] */
  readonly patterns: readonly (readonly CollinearGroup[])[];
}

export type IdentificationFailure =
  | { readonly kind: 'no-solution' }
  /** Differencing does not make these observables stationary, as under a seasonal unit root. */
  | { readonly kind: 'not-stationary'; readonly observables: readonly number[] }
  /** The model is not defined, or not smooth, on both sides of these parameters' values. */
  | { readonly kind: 'no-derivative'; readonly parameters: readonly number[] };
