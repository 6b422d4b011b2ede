import type { Matrix } from '../linalg/matrix.js';

/** A log likelihood or log posterior kernel on a box. It is only ever asked about points in the box. */
export interface Target {
  /** Bounds may be infinite. Each lower bound is strictly below its upper bound. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** -Infinity where the density is zero; NaN and +Infinity count as that too. `theta` is reused: do not keep it. */
  logDensity(theta: Float64Array): number;
}

/** `inv_gamma` is another name for `inv_gamma1`, the law of a standard deviation. */
export type PriorShape =
  'beta' | 'gamma' | 'normal' | 'uniform' | 'inv_gamma' | 'inv_gamma1' | 'inv_gamma2' | 'weibull';

/** A prior as `estimated_params` gives it. `third` and `fourth` are the ends of its support. */
export interface PriorSpec {
  readonly shape: PriorShape;
  readonly mean?: number;
  readonly sd?: number;
  readonly third?: number;
  readonly fourth?: number;
}

export interface Prior {
  readonly mean: number;
  /** May be infinite for an inverse gamma. */
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
  /** -Infinity outside the support. */
  logDensity(x: number): number;
  quantile(probability: number): number;
}

export type PriorProblem =
  | { readonly kind: 'missing'; readonly field: 'mean' | 'sd' | 'third' | 'fourth' }
  | { readonly kind: 'not-finite'; readonly field: 'mean' | 'sd' | 'third' | 'fourth' }
  | { readonly kind: 'sd-not-positive' }
  | { readonly kind: 'uniform-given-twice' }
  | { readonly kind: 'sd-too-large'; readonly largest: number }
  | { readonly kind: 'empty-support'; readonly lower: number; readonly upper: number }
  | { readonly kind: 'mean-outside-support'; readonly lower: number; readonly upper: number };

export type PriorOutcome = { readonly kind: 'prior'; readonly prior: Prior } | PriorProblem;

/** The shape of a target around a point. Plain data. Lists hold parameter indices, ascending. */
export interface Curvature {
  /** The inverse of minus the Hessian, made positive definite if need be: always usable as a proposal. */
  readonly covariance: Matrix;
  readonly hessian: 'positive-definite' | 'repaired';
  /** At a bound of the box. */
  readonly onBound: number[];
  /** At the edge of a region where the density is zero. */
  readonly onCliff: number[];
  /** Not pinned down, alone or in combination. */
  readonly flat: number[];
  /** NaN for a parameter in any of the three lists. */
  readonly standardErrors: Float64Array;
  /** Laplace's log marginal likelihood; absent if the Hessian was repaired or the point is on a bound or cliff. */
  readonly laplace?: number;
}

/** `{ point, value, ...curvatureAt(target, point, scales) }` makes one without a search. */
export interface Mode extends Curvature {
  readonly point: Float64Array;
  readonly value: number;
}

export interface ModeOptions {
  readonly seed: number;
  /** The typical size of a change in each parameter, such as its prior standard deviation. */
  readonly scales: Float64Array;
  /** A dispersed point, such as a draw from the prior. */
  readonly drawStart?: (uniform: () => number) => Float64Array;
  readonly onProgress?: (progress: { evaluations: number; budget: number; best: number }) => void;
  /** The most evaluations the search may use; by default it grows with the number of parameters. */
  readonly budget?: number;
}

export type ModeOutcome =
  | (Mode & { readonly kind: 'found'; readonly converged: boolean; readonly evaluations: number })
  | { readonly kind: 'no-feasible-point'; readonly evaluations: number };

export interface ChainOptions {
  readonly seed: number;
  readonly chain: number;
  /** All steps, burn-in included, like `mh_replic`. */
  readonly draws: number;
  /** How many of those steps adapt the proposal and are dropped. */
  readonly burnIn: number;
  /** Keeps every `thin`-th step after burn-in. By default, the least that keeps a chain within 100,000 draws. */
  readonly thin?: number;
}

/** What a chain has kept, from `chainDraws(state)`. Plain data. */
export interface ChainDraws {
  /** One row a draw, one column a parameter. */
  readonly draws: Matrix;
  /** The target's log density at each draw. */
  readonly logDensities: Float64Array;
  /** The share of proposals accepted after burn-in. */
  readonly acceptance: number;
  readonly thin: number;
}

export interface ParameterSummary {
  readonly mean: number;
  readonly sd: number;
  readonly median: number;
  /** The shortest interval with the coverage asked for. */
  readonly lower: number;
  readonly upper: number;
  /** Infinity when it cannot be measured: a chain is constant or too short. Never NaN. */
  readonly rhat: number;
  /** Effective sample sizes; 0 when they cannot be measured. */
  readonly bulkEss: number;
  readonly tailEss: number;
}

export interface ConvergenceThresholds {
  readonly rhat: number;
  readonly ess: number;
}

export type ConvergenceVerdict =
  | { readonly kind: 'converged'; readonly thresholds: ConvergenceThresholds }
  | {
      readonly kind: 'nearly' | 'not-converged';
      readonly thresholds: ConvergenceThresholds;
      /** Every parameter that misses a threshold, worst first. */
      readonly worst: number[];
      /** A round estimate of the `draws` a chain needs; absent when nothing could be measured. */
      readonly drawsNeeded?: number;
    };

export type HarmonicMeanOutcome =
  | {
      readonly kind: 'estimated';
      readonly logMarginalLikelihood: number;
      /** Largest minus smallest of the estimates averaged: above about 1, more draws are needed. */
      readonly spread: number;
    }
  | { readonly kind: 'too-few-draws' };
