import type { PriorSpec } from '../estimate/index.js';
import type { FilterOptions, Observations } from '../filter/index.js';
import type { Matrix } from '../linalg/index.js';

export interface Correlation {
  readonly first: number;
  readonly second: number;
  readonly value: number;
}

/** When a standard deviation is estimated, these correlations stay fixed; other entries keep their covariance. */
export interface CovarianceSpec {
  readonly matrix: Matrix;
  readonly correlations: readonly Correlation[];
}

/** What an estimated number is. Measurement errors are indexed like the observables. */
export type EstimatedRole =
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'deviation'; readonly of: 'shocks' | 'errors'; readonly index: number }
  | {
      readonly kind: 'correlation';
      readonly of: 'shocks' | 'errors';
      readonly first: number;
      readonly second: number;
    };

export interface Estimated {
  /** `rho`, `stderr e` or `corr e, u` */
  readonly name: string;
  readonly role: EstimatedRole;
  readonly initial: number;
  readonly lower: number;
  readonly upper: number;
  /** Absent under maximum likelihood. */
  readonly prior?: PriorSpec;
}

/** A model's numbers, and which of them vary. Plain data. */
export interface ModelValues {
  readonly parameters: Float64Array;
  /** Every search for a steady state starts here, so that no result depends on an earlier one. */
  readonly guess: Float64Array;
  readonly shockValues: Float64Array;
  readonly shocks: CovarianceSpec;
  /** Where two have one role, the later counts. */
  readonly estimated: readonly Pick<Estimated, 'role'>[];
  /** With `loglinear`, how many of the first variables must have a log. */
  readonly logged?: number;
  readonly stabilityBound: number;
  readonly uncheckedSteadyState: boolean;
}

/** A model's numbers and its data: with the model's module, all that a likelihood needs. */
export interface ObservedModel extends ModelValues {
  readonly estimated: readonly Estimated[];
  readonly errors: CovarianceSpec;
  readonly observations: Observations;
  /** The row of the data file that the sample starts at, from 1, since observation trends count from the file's first. */
  readonly firstRow: number;
  /** With `prefilter`, the sample means, which take the place of the steady state. */
  readonly sampleMeans?: Float64Array;
  readonly filter: FilterOptions;
}
